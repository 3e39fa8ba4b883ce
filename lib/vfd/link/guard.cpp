#include "vfd/link/guard.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "vfd/base/error.h"

namespace vfd {
namespace {

constexpr std::string_view set_modes_first =
    "set 'hex-mode' (and 'write-mode', for graphic-area) at the start of the stream, and again "
    "after 'run-macro' or 'reset'";

ByteSpan code_with(Effect effect) {
    for (const Family family : all_families) {
        for (const CommandSpec& spec : command_set(family).table) {
            if (spec.effect == effect) {
                return spec.code;
            }
        }
    }
    throw std::logic_error("no family has a command with that effect");
}

}  // namespace

Guard::CodeWatch::CodeWatch(Effect effect) : code(code_with(effect)) {}

bool Guard::CodeWatch::is_completed_by(Byte byte) {
    matched %= code.size();
    matched = byte == code[matched] ? matched + 1 : byte == code.front() ? 1 : 0;
    return matched == code.size();
}

Guard::Guard(const Model& model, bool allows_eeprom, Warn warn)
    : model_(&model),
      allows_eeprom_(allows_eeprom),
      warn_(std::move(warn)),
      decoder_(model),
      alternatives_(model) {}

void Guard::begin(std::string name) {
    name_ = std::move(name);
    file_start_ = offset_;
}

std::string Guard::place(std::uint64_t offset) const {
    return fmt::format("{}: byte {}", name_, offset - std::min(offset, file_start_));
}

const Item* Guard::push(Byte byte) {
    ++offset_;
    watch_for_flash_modes(byte);
    const Modes before = decoder_.modes();
    const Item* item = decoder_.push(byte);
    if (item != nullptr) {
        check(*item);
    }
    alternatives_.push(byte, decoder_, before, item);
    check_alternatives();
    return item;
}

void Guard::check_opening(ByteSpan bytes) {
    constexpr std::size_t opening_size = 4096;
    if (!name_wrong_input || offset_ != file_start_ || bytes.empty()) {
        return;
    }
    wrong_input_ = name_wrong_input(name_, bytes.first(std::min(bytes.size(), opening_size)));
    if (warn_ && !wrong_input_.empty() &&
        std::exchange(last_wrong_input_, wrong_input_) != wrong_input_) {
        warn_(fmt::format("{}: {}", name_, wrong_input_));
    }
}

std::vector<Item> Guard::examine(ByteSpan bytes) {
    check_opening(bytes);
    std::vector<Item> items;
    for (const Byte byte : bytes) {
        if (const Item* item = push(byte)) {
            held_.push_back(*item);
        }
        if (decoder_.between_items() && !alternatives_.is_near_eeprom_write()) {
            std::ranges::move(held_, std::back_inserter(items));
            held_.clear();
        }
    }
    return items;
}

void Guard::screen(ByteSpan bytes) {
    check_opening(bytes);
    for (const Byte byte : bytes) {
        push(byte);
    }
}

Guard Guard::without_warnings() const {
    Guard quiet = *this;
    quiet.warn_ = {};
    return quiet;
}

void Guard::watch_for_flash_modes(Byte byte) {
    if (!allows_eeprom_ && set_up_.is_completed_by(byte)) {
        throw InputError(
            fmt::format("{}: refused: these bytes enter set-up mode, which writes flash",
                        place(offset_ - set_up_.code.size())),
            "give --write-eeprom if that is meant");
    }
    if (rewrite_.is_completed_by(byte)) {
        throw InputError(
            fmt::format(
                "{}: refused: these bytes enter flash-rewrite mode, which can ruin the firmware",
                place(offset_ - rewrite_.code.size())),
            "only --raw sends them");
    }
}

/// A model that lacks a command reads its operands as commands.
bool Guard::could_write_eeprom(const Item& item) const {
    if (item.fault != Fault::Lacking || !model_->has(Feature::Eeprom) || item.plain.size() <= 2) {
        return false;
    }
    bool could = false;
    Decoder(*model_, Escapes::Literal)
        .feed_all(ByteSpan(item.plain).subspan(2), [&](const Item& inner) {
            could = could || inner.has_effect(Effect::WritesEeprom) ||
                    inner.plain == Bytes{item.plain.front()};
        });
    return could;
}

void Guard::check(const Item& item) {
    if (check_also) {
        check_also(item);
    }
    if (item.has_effect(Effect::WritesEeprom) || could_write_eeprom(item)) {
        saw_eeprom_write_ = true;
        if (!allows_eeprom_) {
            throw InputError(
                fmt::format("{}: refused: '{}' {} EEPROM", place(item.offset),
                            item.command.spec->name,
                            item.has_effect(Effect::WritesEeprom)
                                ? "writes"
                                : "is unknown to this model, and its operands could write"),
                !wrong_input_.empty()
                    ? wrong_input_
                    : fmt::format(
                          "give --write-eeprom if that is meant; if not, check that the stream "
                          "is for the {}",
                          model_->name));
        }
    }
    if (item.fault != Fault::None) {
        warn(item, item.problem);
    } else if (const auto doubt = command_set(*model_).doubt_about) {
        warn(item, doubt(item.command, *model_));
    }
}

/// Even --write-eeprom allows only the writes that the stream means.
void Guard::check_alternatives() {
    if (const CommandSpec* write = alternatives_.unintended_eeprom_write()) {
        throw InputError(
            fmt::format("{}: refused: if an earlier run left the module in another mode, it would "
                        "read these bytes as '{}', which writes EEPROM",
                        place(offset_ - 1), write->name),
            std::string(set_modes_first));
    }
}

void Guard::warn(const Item& item, const std::string& problem) {
    constexpr int most_warnings = 8;
    if (!warn_ || problem.empty() || !wrong_input_.empty() || warnings_ > most_warnings ||
        std::exchange(last_problem_, problem) == problem) {
        return;
    }
    warn_(++warnings_ <= most_warnings
              ? fmt::format("{}: {}; sent as it is", place(item.offset), problem)
              : fmt::format("{}: more oddities follow; vfd-decode lists them all", name_));
}

void Guard::end() {
    if (const Item* item = decoder_.finish()) {
        throw InputError(fmt::format("{}: {}; it was not sent", place(item->offset), item->problem),
                         "the module would have taken the next stream for the rest of it");
    }
    if (alternatives_.is_near_eeprom_write()) {
        throw InputError(
            fmt::format("{}: the last command was not sent: in a mode that an earlier run may have "
                        "left, its end could start an EEPROM write",
                        place(offset_ - 1)),
            std::string(set_modes_first));
    }
}

}  // namespace vfd
