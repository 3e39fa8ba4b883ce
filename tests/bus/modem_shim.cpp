#include "bus/modem_shim.h"

#include <asm/ioctls.h>
#include <asm/termbits.h>
#include <dlfcn.h>
#include <linux/serial.h>
#include <unistd.h>

#include <cerrno>
#include <cstdarg>
#include <cstdint>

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

}  // namespace

// Each has a name of ours and the C library's symbol, so that it need not match any header.
extern "C" int shim_ioctl(int descriptor, unsigned long request, ...) __asm__("ioctl");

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
    if (request == TCFLSH &&
        static_cast<int>(reinterpret_cast<std::intptr_t>(argument)) == TCOFLUSH) {
        shim.stuck_bytes = 0;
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

extern "C" int shim_tcdrain(int descriptor) __asm__("tcdrain");

int shim_tcdrain(int descriptor) {
    return ModemShim::instance().drain_hangs ? ::pause()
                                             : next_definition<int(int)>("tcdrain")(descriptor);
}
