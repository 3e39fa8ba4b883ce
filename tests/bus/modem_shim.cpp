#include "bus/modem_shim.h"

#include <asm/ioctls.h>
#include <asm/termbits.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <libserialport.h>
#include <linux/serial.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/types.h>
#include <unistd.h>

#include <cerrno>
#include <cstdarg>
#include <string_view>

using vfd::test::ModemShim;

ModemShim& ModemShim::instance() {
    static ModemShim shim;
    return shim;
}

namespace {

template <class Function>
Function* next_definition(const char* name) {
    return reinterpret_cast<Function*>(::dlsym(RTLD_NEXT, name));
}

bool is_faked(std::string_view path) {
    const bool faked = ModemShim::instance().enabled && path.starts_with("/sys/class/tty/pts/");
    ModemShim::instance().sysfs_lookups += faked ? 1 : 0;
    return faked;
}

}  // namespace

// Each has a name of ours and the C library's symbol, so that it need not match any header.
extern "C" {
int shim_ioctl(int descriptor, unsigned long request, ...) __asm__("ioctl");
int shim_lstat(const char* path, struct stat* status) __asm__("lstat");
int shim_lstat64(const char* path, struct stat* status) __asm__("lstat64");
int shim_lxstat(int version, const char* path, struct stat* status) __asm__("__lxstat");
int shim_lxstat64(int version, const char* path, struct stat* status) __asm__("__lxstat64");
ssize_t shim_readlink(const char* path, char* target, std::size_t size) __asm__("readlink");
}

int shim_ioctl(int descriptor, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    void* argument = va_arg(rest, void*);
    va_end(rest);
    ModemShim& shim = ModemShim::instance();
    if (shim.enabled && (request == TIOCMGET || request == TIOCOUTQ)) {
        *static_cast<int*>(argument) = request == TIOCMGET ? shim.lines : shim.stuck_bytes;
        return 0;
    }
    if (shim.enabled && (request == TIOCMBIS || request == TIOCMBIC)) {
        const int bits = *static_cast<int*>(argument);
        shim.lines_lowered |= request == TIOCMBIC ? bits & shim.lines : 0;
        return 0;
    }
    if (shim.enabled && request == TIOCGSERIAL) {
        *static_cast<serial_struct*>(argument) = {
            .type = PORT_16550A,
            .flags = shim.low_latency ? static_cast<int>(ASYNC_LOW_LATENCY) : 0,
            .baud_base = shim.baud_base};
        return 0;
    }
    if (shim.enabled && request == TIOCSSERIAL) {
        shim.low_latency = (static_cast<serial_struct*>(argument)->flags & ASYNC_LOW_LATENCY) != 0;
        return 0;
    }
    if (request == TCSETS2) {
        shim.last_control_flags = static_cast<termios2*>(argument)->c_cflag;
    }
    const int result =
        next_definition<int(int, unsigned long, ...)>("ioctl")(descriptor, request, argument);
    shim.lacks_termios2 |= request == TCGETS2 && result != 0 && errno == ENOSYS;
    return result;
}

extern "C" int shim_tcflush(int descriptor, int queue) __asm__("tcflush");

int shim_tcflush(int descriptor, int queue) {
    ModemShim::instance().stuck_bytes = queue == TCIFLUSH ? ModemShim::instance().stuck_bytes : 0;
    return next_definition<int(int, int)>("tcflush")(descriptor, queue);
}

extern "C" int shim_tcdrain(int descriptor) __asm__("tcdrain");

int shim_tcdrain(int descriptor) {
    return ModemShim::instance().drain_hangs ? ::pause()
                                             : next_definition<int(int)>("tcdrain")(descriptor);
}

extern "C" sp_return shim_sp_open(sp_port* port, sp_mode mode) __asm__("sp_open");

sp_return shim_sp_open(sp_port* port, sp_mode mode) {
    const ModemShim& shim = ModemShim::instance();
    const sp_return result = next_definition<sp_return(sp_port*, sp_mode)>("sp_open")(port, mode);
    int descriptor = -1;
    if (result != SP_OK || !shim.library_locks || sp_get_port_handle(port, &descriptor) != SP_OK) {
        return result;
    }
    ::flock(shim.rival, LOCK_EX | LOCK_NB);
    return ::flock(descriptor, LOCK_EX | LOCK_NB) == 0 ? SP_OK : SP_ERR_FAIL;
}

int shim_lstat(const char* path, struct stat* status) {
    if (is_faked(path)) {
        *status = {};
        status->st_mode = S_IFLNK;
        return 0;
    }
    return ::fstatat(AT_FDCWD, path, status, AT_SYMLINK_NOFOLLOW);
}

int shim_lstat64(const char* path, struct stat* status) {
    return shim_lstat(path, status);
}

int shim_lxstat(int /*version*/, const char* path, struct stat* status) {
    return shim_lstat(path, status);
}

int shim_lxstat64(int /*version*/, const char* path, struct stat* status) {
    return shim_lstat(path, status);
}

ssize_t shim_readlink(const char* path, char* target, std::size_t size) {
    if (is_faked(path)) {
        return static_cast<ssize_t>(
            std::string_view("../../devices/virtual/tty/pts").copy(target, size));
    }
    return next_definition<ssize_t(const char*, char*, std::size_t)>("readlink")(path, target,
                                                                                 size);
}
