#pragma once

#include <vector>

#include "vfd/protocol/decoder.h"

namespace vfd {

/// The other ways in which a module may read a stream, while it may be in modes that the stream
/// has not set. Each is dropped once it falls into step with another.
class OtherReadings {
public:
    /// `model` must outlive it.
    explicit OtherReadings(const Model& model);

    /// `meant` has just taken the same byte. It had the modes `before`, and gave `item`.
    void push(Byte byte, const Decoder& meant, const Modes& before, const Item* item);

    /// The command, if the last byte began an EEPROM write that the meant reading does not have.
    const CommandSpec* unmeant_eeprom_write() const { return unmeant_write_; }

    /// True if some reading has the first bytes of what could become an EEPROM write.
    bool is_near_eeprom_write() const;

private:
    void add_possibilities(const Decoder& decoder, const Modes& before, const Command* command,
                           std::vector<Decoder>& to) const;

    const CommandSet* set_;
    std::vector<Decoder> readings_;
    const CommandSpec* unmeant_write_ = nullptr;
};

}  // namespace vfd
