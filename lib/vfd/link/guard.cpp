#include "vfd/link/guard.h"

#include <fmt/core.h>

#include <utility>

#include "vfd/base/error.h"
#include "vfd/protocol/gu7000/commands.h"
#include "vfd/protocol/k61x/commands.h"
#include "vfd/protocol/k61x/macros.h"
#include "vfd/protocol/k61x/settings.h"

namespace vfd {

Guard::Guard(const Model& model, bool allows_eeprom, Warn warn)
    : model_(&model), allows_eeprom_(allows_eeprom), warn_(std::move(warn)), decoder_(model) {}

void Guard::begin(std::string name) {
    name_ = std::move(name);
    file_start_ = offset_;
}

std::string Guard::place(std::uint64_t offset) const {
    return fmt::format("{}: byte {}", name_, offset - std::min(offset, file_start_));
}

const Item* Guard::push(Byte byte) {
    ++offset_;
    watch_for_flash_rewrite(byte);
    const Item* item = decoder_.push(byte);
    if (item != nullptr) {
        check(*item);
    }
    return item;
}

std::vector<Item> Guard::examine(ByteSpan bytes) {
    std::vector<Item> items;
    for (const Byte byte : bytes) {
        if (const Item* item = push(byte)) {
            items.push_back(*item);
        }
    }
    return items;
}

void Guard::screen(ByteSpan bytes) {
    for (const Byte byte : bytes) {
        push(byte);
    }
}

Guard Guard::without_warnings() const {
    Guard quiet = *this;
    quiet.warn_ = {};
    return quiet;
}

/// Anywhere, even inside a picture: one lost byte would bring it out.
void Guard::watch_for_flash_rewrite(Byte byte) {
    const Bytes& code = gu7000::commands().table[static_cast<int>(gu7000::Op::RewriteFlash)].code;
    rewrite_matched_ = byte == code[rewrite_matched_] ? rewrite_matched_ + 1
                       : byte == code.front()         ? 1
                                                      : 0;
    if (rewrite_matched_ == code.size()) {
        throw InputError(
            fmt::format(
                "{}: refused: these bytes enter flash-rewrite mode, which can ruin the firmware",
                place(offset_ - code.size())),
            "only --raw sends them");
    }
}

/// A model that lacks a command reads its operands as commands.
bool Guard::could_write_eeprom(const Item& item) const {
    if (item.fault != Fault::Lacking || !model_->has(Feature::Macros) || item.plain.size() <= 2) {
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
    if (item.has_effect(Effect::WritesEeprom) || could_write_eeprom(item)) {
        saw_eeprom_write_ = true;
        if (!allows_eeprom_) {
            throw InputError(
                fmt::format("{}: refused: '{}' {} EEPROM", place(item.offset),
                            item.command.spec->name,
                            item.has_effect(Effect::WritesEeprom)
                                ? "writes"
                                : "is unknown to this model, and its operands could write"),
                fmt::format("give --write-eeprom if that is meant; if not, check that the stream "
                            "is for the {}",
                            model_->name));
        }
    }
    if (item.fault != Fault::None) {
        warn(item, item.problem);
    } else if (item.command.spec == &k61x::commands().table[static_cast<int>(k61x::Op::Comms)]) {
        warn(item, k61x::doubt_about_comms(static_cast<Byte>(item.command.args[0]), *model_));
    } else if (item.runs && item.command.spec->payload == Payload::Commands) {
        warn(item, k61x::doubt_about_body(item.command.data, *model_));
    }
}

void Guard::warn(const Item& item, const std::string& problem) {
    constexpr int most_warnings = 8;
    if (!warn_ || problem.empty() || warnings_ > most_warnings ||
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
}

}  // namespace vfd
