#pragma once

#include <map>

#include "support/board/drivers.h"
#include "support/virtual_bus.h"
#include "vfd/bus/linux/kernel.h"
#include "vfd/bus/wiring.h"

namespace vfd::test {

/// A Linux board with a virtual module wired to it, on a clock that moves only with the calls that
/// are made. Each of the example ports in the table of buses exists.
class VirtualBoard : public Kernel {
public:
    VirtualBoard(const Model& firmware, const ModuleSettings& settings, const Interface& interface,
                 const HostTraits& host = {}, PinTraits pins = {});
    /// For the busy and reset pins of the module behind `port`, which must outlive all calls.
    VirtualBoard(VirtualBus& port, const Interface& interface, PinTraits pins = {});

    /// `wiring` with this board's port, and with its lines in place of those that are named.
    static Wiring rewired(Wiring wiring);

    /// As if an earlier run had set the SPI clock's idle level, and reset the module after that.
    void bring_into_step();

    VirtualModule& module() { return *module_; }
    Connector& connector() { return hardware_.connector; }
    std::uint64_t system_calls() const { return system_calls_; }
    Duration time_spinning() const { return time_spinning_; }

    int open(const std::string& path) override;
    void close(int descriptor) override;
    int lock(int descriptor, std::optional<int> part) override;
    int ioctl(int descriptor, unsigned long request, void* argument) override;
    int ioctl_value(int descriptor, unsigned long request, unsigned long value) override;
    int write(int descriptor, ByteSpan bytes) override;
    int read(int descriptor, std::span<Byte> to) override;
    bool is_readable(int descriptor) override;

    std::vector<std::string> devices(std::string_view prefix) override;
    std::optional<std::string> read_attribute(const std::string& /*path*/) override { return {}; }
    std::optional<FileGroup> group_of(const std::string& /*path*/) override { return {}; }

    Duration now() const override { return module_->now(); }
    void sleep(Duration time) override;
    void spin_until(Duration time) override;

private:
    struct OpenFile {
        std::string path;
        std::unique_ptr<VirtualFile> file;
        bool is_locked = false;
        std::optional<int> locked_part;
    };

    int install(const std::string& path, std::unique_ptr<VirtualFile> file);
    VirtualFile& call_on(int descriptor);

    std::unique_ptr<VirtualModule> own_module_;
    VirtualModule* module_;
    Hardware hardware_;
    std::map<int, OpenFile> files_;
    int next_descriptor_ = 0;
    std::uint64_t system_calls_ = 0;
    Duration time_spinning_{};
};

}  // namespace vfd::test
