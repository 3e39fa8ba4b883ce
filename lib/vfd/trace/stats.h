#pragma once

#include <map>
#include <memory>

#include "vfd/emulator/emulator.h"
#include "vfd/trace/sink.h"

namespace vfd {

/// Adds up bytes and time by command.
class Stats final : public TraceSink {
public:
    Stats(const Model& model, int baud) : emulator_(Emulator::create(model)), baud_(baud) {}

    void item(const Item& item, const Modes& modes, const std::optional<Duration>& time) override;

    void set_baud(int baud) { baud_ = baud; }

    /// The table, with the most bytes first.
    std::string report() const;

private:
    struct Row {
        std::uint64_t count = 0;
        std::uint64_t bytes = 0;
        Duration busy{};
    };

    std::unique_ptr<Emulator> emulator_;
    int baud_;
    std::map<std::string_view, Row> rows_;
};

}  // namespace vfd
