#include "vfd/link/alternative_decoders.h"

#include <algorithm>
#include <iterator>

#include "vfd/base/error.h"

namespace vfd {
namespace {

std::uint64_t item_start(const Decoder& decoder) {
    return decoder.current_item().offset;
}

/// True if the two will read all that follows alike.
bool in_step(const Decoder& a, const Decoder& b) {
    const bool at_same_place =
        a.between_items() == b.between_items() &&
        (a.between_items() ||
         (item_start(a) == item_start(b) && a.current_item().plain == b.current_item().plain));
    return at_same_place && a.modes() == b.modes();
}

}  // namespace

AlternativeDecoders::AlternativeDecoders(const Model& model) : set_(&command_set(model)) {
    add_possibilities(Decoder(model), {}, nullptr, decoders_);
}

void AlternativeDecoders::add_possibilities(const Decoder& decoder, const Modes& before,
                                            const Command* command,
                                            std::vector<Decoder>& to) const {
    if (set_->possible_modes == nullptr) {
        return;
    }
    for (const Modes& modes : set_->possible_modes(before, command)) {
        to.push_back(decoder);
        to.back().set_modes(modes);
    }
}

void AlternativeDecoders::push(Byte byte, const Decoder& intended, const Modes& before,
                               const Item* item) {
    std::vector<Decoder> forks;
    if (item != nullptr && item->runs) {
        add_possibilities(intended, before, &item->command, forks);
    }
    unintended_write_ = nullptr;
    for (Decoder& decoder : decoders_) {
        const Modes its_modes = decoder.modes();
        const Item* done = decoder.push(byte);
        if (done != nullptr && done->runs) {
            add_possibilities(decoder, its_modes, &done->command, forks);
        }
        const Item& current = decoder.current_item();
        const bool is_intended = current.offset == item_start(intended) &&
                                 current.command.spec == intended.current_item().command.spec;
        if (current.has_effect(Effect::WritesEeprom) && !is_intended) {
            unintended_write_ = current.command.spec;
        }
    }
    std::ranges::move(forks, std::back_inserter(decoders_));
    for (auto each = decoders_.begin(); each != decoders_.end();) {
        const auto is_duplicate = [&](const Decoder& other) { return in_step(*each, other); };
        if (is_duplicate(intended) || std::any_of(decoders_.begin(), each, is_duplicate)) {
            each = decoders_.erase(each);
        } else {
            ++each;
        }
    }
    // Real streams have a handful. Without a limit, a contrived one could take hours.
    constexpr std::size_t most_decoders = 64;
    if (decoders_.size() > most_decoders) {
        throw InputError("refused: the stream can be read in too many ways to be checked",
                         "set the modes that it needs, and again after each macro that it runs");
    }
}

bool AlternativeDecoders::is_near_eeprom_write() const {
    return std::ranges::any_of(decoders_, [](const Decoder& decoder) {
        // It has not got as far as naming its command.
        return !decoder.between_items() && decoder.current_item().command.spec == nullptr;
    });
}

}  // namespace vfd
