#pragma once

#include <vector>

#include "vfd/protocol/decoder.h"

namespace vfd {

/// A decoder for each other mode that a module may be in, as long as the stream has not set it.
/// Each is dropped once it decodes just as another does.
class AlternativeDecoders {
public:
    /// `model` must outlive it.
    explicit AlternativeDecoders(const Model& model);

    /// `intended` has just taken the same byte. It had the modes `before`, and gave `item`.
    void push(Byte byte, const Decoder& intended, const Modes& before, const Item* item);

    /// The command, if the last byte began an EEPROM write that the intended decoder does not see.
    const CommandSpec* unintended_eeprom_write() const { return unintended_write_; }

    /// True if some decoder has the first bytes of what could become an EEPROM write.
    bool is_near_eeprom_write() const;

private:
    void add_possibilities(const Decoder& decoder, const Modes& before, const Command* command,
                           std::vector<Decoder>& to) const;

    const CommandSet* set_;
    std::vector<Decoder> decoders_;
    const CommandSpec* unintended_write_ = nullptr;
};

}  // namespace vfd
