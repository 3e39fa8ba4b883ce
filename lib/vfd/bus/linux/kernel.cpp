#include "vfd/bus/linux/kernel.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "vfd/base/descriptor.h"

namespace vfd {
namespace {

int or_errno(ssize_t result) {
    return result < 0 ? -errno : static_cast<int>(result);
}

class SystemKernel final : public Kernel {
public:
    int open(const std::string& path) override {
        return or_errno(::open(path.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
    }

    void close(int descriptor) override { ::close(descriptor); }

    int lock(int descriptor, std::optional<int> part) override {
        if (::flock(descriptor, (part ? LOCK_SH : LOCK_EX) | LOCK_NB) != 0) {
            return -errno;
        }
        if (!part) {
            return 0;
        }
        struct flock one_byte {
            .l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = *part, .l_len = 1
        };
        return or_errno(::fcntl(descriptor, F_OFD_SETLK, &one_byte));
    }

    int ioctl(int descriptor, unsigned long request, void* argument) override {
        return or_errno(::ioctl(descriptor, request, argument));
    }

    int ioctl_value(int descriptor, unsigned long request, unsigned long value) override {
        return or_errno(::ioctl(descriptor, request, value));
    }

    int write(int descriptor, ByteSpan bytes) override {
        return or_errno(::write(descriptor, bytes.data(), bytes.size()));
    }

    int read(int descriptor, std::span<Byte> to) override {
        return or_errno(::read(descriptor, to.data(), to.size()));
    }

    bool is_readable(int descriptor) override {
        return (poll_for(descriptor, POLLIN, Duration::zero()) & POLLIN) != 0;
    }

    std::vector<std::string> devices(std::string_view prefix) override {
        std::vector<std::string> paths;
        std::error_code error;
        for (const auto& entry : std::filesystem::directory_iterator("/dev", error)) {
            // A Raspberry Pi 5 has links that give one GPIO chip two numbers.
            if (entry.path().filename().string().starts_with(prefix) && !entry.is_symlink(error)) {
                paths.push_back(entry.path());
            }
        }
        std::sort(paths.begin(), paths.end(), [](const std::string& a, const std::string& b) {
            return a.size() != b.size() ? a.size() < b.size() : a < b;
        });
        return paths;
    }

    std::optional<std::string> read_attribute(const std::string& path) override {
        const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
        std::array<char, 256> text{};
        const ssize_t size = file ? ::read(file.get(), text.data(), text.size()) : -1;
        if (size < 0) {
            return std::nullopt;
        }
        return std::string(text.data(), size);
    }

    std::optional<FileGroup> group_of(const std::string& path) override {
        return group_of_file(path);
    }

    Duration now() const override { return std::chrono::steady_clock::now().time_since_epoch(); }

    void sleep(Duration time) override { poll_for(std::span<pollfd>(), time); }

    void spin_until(Duration time) override {
        while (now() < time) {
        }
    }
};

}  // namespace

void Kernel::wait_until(Duration time) {
    // Linux adds 50 µs of slack to a timer, and waking takes some tens more. That is half of what a
    // module takes over a byte.
    constexpr Duration oversleep = 80us;
    // Beside a wait this long, being late does not matter.
    constexpr Duration long_wait = 4ms;
    for (Duration left = time - now(); left > oversleep; left = time - now()) {
        sleep(left >= long_wait ? left : left - oversleep);
    }
    spin_until(time);
}

std::shared_ptr<Kernel> system_kernel() {
    return std::make_shared<SystemKernel>();
}

}  // namespace vfd
