#include "vfd/base/output_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>

#include <cstdio>
#include <filesystem>

#include "vfd/base/error.h"

namespace vfd {
namespace {

constexpr mode_t new_file_mode = 0666;

InputError write_error(std::string_view name) {
    return InputError(fmt::format("{}: cannot write: {}", name, system_message()));
}

/// Also follows a link whose target does not exist yet.
std::filesystem::path follow_links(std::filesystem::path path) {
    constexpr int most_links = 40;
    std::error_code ignored;
    for (int depth = 0; depth < most_links && is_symlink(path, ignored); ++depth) {
        path = path.parent_path() / read_symlink(path, ignored);
    }
    return path;
}

std::string temporary_name(const std::string& target) {
    return fmt::format("{}.{}.tmp", target, ::getpid());
}

std::string path_of(const Descriptor& file) {
    return fmt::format("/proc/self/fd/{}", file.get());
}

}  // namespace

void write_all(int descriptor, ByteSpan bytes, std::string_view name) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
        if (count >= 0) {
            bytes = bytes.subspan(count);
        } else if (errno == EPIPE) {
            throw ClosedPipe();
        } else if (errno == EAGAIN) {
            poll_for(descriptor, POLLOUT, 1s);
        } else if (errno != EINTR) {
            throw write_error(name);
        }
    }
}

OutputFile::OutputFile(const std::string& path) : name_(path == "-" ? "standard output" : path) {
    struct stat old {};
    const bool exists = ::stat(path.c_str(), &old) == 0;
    if (path == "-" || path == "/dev/stdout") {
        file_ = Descriptor(::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
    } else if (exists && !S_ISREG(old.st_mode)) {
        file_ = Descriptor(::open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY));
    } else if (!exists || ::access(path.c_str(), W_OK) == 0) {
        open_temporary(path);
        if (file_ && exists) {
            ::fchmod(file_.get(), old.st_mode & ACCESSPERMS);
        }
    }
    if (!file_) {
        fail();
    }
}

void OutputFile::open_temporary(const std::string& path) {
    const std::filesystem::path target = follow_links(path);
    target_ = target;
    // A file with no name leaves nothing behind if we are killed. Not every file system has them.
    const std::string folder = target.has_parent_path() ? target.parent_path() : ".";
    file_ = Descriptor(::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, new_file_mode));
    if (!file_ || ::access(path_of(file_).c_str(), F_OK) != 0) {
        temporary_ = temporary_name(target_);
        file_ = Descriptor(
            ::open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, new_file_mode));
    }
}

OutputFile::~OutputFile() {
    if (!temporary_.empty()) {
        ::unlink(temporary_.c_str());
    }
}

void OutputFile::write(ByteSpan bytes) {
    write_all(file_.get(), bytes, name_);
}

void OutputFile::commit() {
    if (target_.empty()) {
        return;
    }
    if (::fsync(file_.get()) != 0) {
        fail();
    }
    if (temporary_.empty()) {
        const std::string name = temporary_name(target_);
        if (::linkat(AT_FDCWD, path_of(file_).c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) !=
            0) {
            fail();
        }
        temporary_ = name;
    }
    if (std::rename(temporary_.c_str(), target_.c_str()) != 0) {
        fail();
    }
    temporary_.clear();
}

void OutputFile::fail() const {
    throw write_error(name_);
}

void save_file(const std::string& path, ByteSpan bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

}  // namespace vfd
