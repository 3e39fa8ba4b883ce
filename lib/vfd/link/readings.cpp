#include "vfd/link/readings.h"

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

OtherReadings::OtherReadings(const Model& model) : set_(&command_set(model)) {
    add_possibilities(Decoder(model), {}, nullptr, readings_);
}

void OtherReadings::add_possibilities(const Decoder& decoder, const Modes& before,
                                      const Command* command, std::vector<Decoder>& to) const {
    if (set_->possible_modes == nullptr) {
        return;
    }
    for (const Modes& modes : set_->possible_modes(before, command)) {
        to.push_back(decoder);
        to.back().set_modes(modes);
    }
}

void OtherReadings::push(Byte byte, const Decoder& meant, const Modes& before, const Item* item) {
    std::vector<Decoder> forks;
    if (item != nullptr && item->runs) {
        add_possibilities(meant, before, &item->command, forks);
    }
    unmeant_write_ = nullptr;
    for (Decoder& reading : readings_) {
        const Modes its_modes = reading.modes();
        const Item* done = reading.push(byte);
        if (done != nullptr && done->runs) {
            add_possibilities(reading, its_modes, &done->command, forks);
        }
        const Item& current = reading.current_item();
        const bool is_meant = current.offset == item_start(meant) &&
                              current.command.spec == meant.current_item().command.spec;
        if (current.has_effect(Effect::WritesEeprom) && !is_meant) {
            unmeant_write_ = current.command.spec;
        }
    }
    std::ranges::move(forks, std::back_inserter(readings_));
    for (auto each = readings_.begin(); each != readings_.end();) {
        const auto is_twin = [&](const Decoder& other) { return in_step(*each, other); };
        if (is_twin(meant) || std::any_of(readings_.begin(), each, is_twin)) {
            each = readings_.erase(each);
        } else {
            ++each;
        }
    }
    // Real streams have a handful. Without a limit, a contrived one could take hours.
    constexpr std::size_t most_readings = 64;
    if (readings_.size() > most_readings) {
        throw InputError("refused: the stream can be read in too many ways to be checked",
                         "set the modes that it needs, and again after each macro that it runs");
    }
}

bool OtherReadings::is_near_eeprom_write() const {
    return std::ranges::any_of(readings_, [](const Decoder& reading) {
        // It has not got as far as naming its command.
        return !reading.between_items() && reading.current_item().command.spec == nullptr;
    });
}

}  // namespace vfd
