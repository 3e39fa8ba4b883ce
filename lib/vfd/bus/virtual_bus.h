#pragma once

#include "vfd/bus/bus.h"
#include "vfd/emulator/virtual_line.h"

namespace vfd {

/// A virtual module on a line, with a clock that moves only while the sender waits.
class VirtualBus : public Bus, public Clock {
public:
    VirtualBus(const Model& model, const ModuleSettings& settings, bool rts_cts = false,
               Noise noise = {})
        : module_(model, settings), line_(module_, std::move(noise)), rts_cts_(rts_cts) {}

    const std::string& name() const override { return name_; }
    std::size_t write(ByteSpan bytes) override;
    Bytes read(Duration patience) override;
    std::size_t queued() override { return line_.queued(); }
    void discard_queued() override { line_.discard(); }
    /// Both are asserted while the module is ready.
    std::optional<bool> signal(Signal /*which*/) override { return !module_.busy(); }
    Duration now() const override { return module_.now(); }

    VirtualModule& module() { return module_; }
    VirtualLine& line() { return line_; }

private:
    std::string name_ = "virtual module";
    VirtualModule module_;
    VirtualLine line_;
    bool rts_cts_;
};

}  // namespace vfd
