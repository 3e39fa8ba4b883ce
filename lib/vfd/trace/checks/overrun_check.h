#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "vfd/emulator/virtual_module.h"
#include "vfd/trace/remark.h"

namespace vfd {

/// Plays timed bytes into a typical and a slow virtual module, to see which of them meet a full
/// receive buffer.
class OverrunCheck {
public:
    OverrunCheck(const Model& model, bool packets);

    /// A byte that was handed to the line at `time`, and takes `length` to cross it.
    void sent(Byte byte, std::uint64_t offset, Duration time, Duration length, Remarks& out);
    /// Reports a loss that is still going on.
    void flush(Remarks& out);

private:
    struct Loss {
        std::uint64_t offset = 0;
        std::uint64_t count = 0;
        const CommandSpec* busy_with = nullptr;
    };

    /// One firmware on the capture's clock.
    class Receiver {
    public:
        Receiver(const Model& model, bool packets);

        /// True if it has caught up by then.
        bool is_idle_at(Duration time);
        void receive(Byte byte, std::uint64_t offset);

        std::optional<Loss> loss;  ///< Since it was last reported.

    private:
        VirtualModule module_;
        Duration skipped_{};  ///< How far its clock is behind the capture's.
        const CommandSpec* running_ = nullptr;
    };

    void report_typical(Remarks& out);
    void report_slow(Remarks& out);
    std::string describe(const Loss& loss) const;

    const Model* model_;
    Receiver typical_;
    std::optional<Receiver> slow_;  ///< Until either has lost a byte, which is all it can add.
    Duration line_free_{};
};

}  // namespace vfd
