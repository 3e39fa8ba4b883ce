#pragma once

#include <deque>
#include <string>

#include "kernel/module_pins.h"
#include "vfd/base/descriptor.h"

namespace vfd::test {

/// The module's end of a null-modem cable between two of the virtual machine's ports. QEMU carries
/// bytes at no set rate, so they wait here for room: only the fake clock can judge serial pacing.
class SerialCable {
public:
    /// `module` must outlive it. Throws LinkError.
    SerialCable(ModulePins& module, const std::string& path);

    int descriptor() const { return tty_.get(); }

    /// Passes on what it can, in both directions.
    void carry();

private:
    ModulePins* module_;
    Descriptor tty_;
    std::deque<Byte> waiting_;
};

}  // namespace vfd::test
