#include "send/flash_report.h"

#include <fmt/format.h>
#include <nettle/sha2.h>

#include <array>

#include "vfd/base/json.h"

namespace vfd::cmd {

FlashReport::FlashReport(const Job& job, const Model& model, std::span<const Item> stream,
                         const Console& console)
    : console_(&console),
      port_(job.port),
      model_name_(model.name),
      wants_json_(job.json),
      writes_flash_(model.has(Feature::SetUpMode)),
      eeprom_(eeprom_changes_in(stream, model)) {
    sha256_ctx hash{};
    sha256_init(&hash);
    for (const Item& item : stream) {
        sha256_update(&hash, item.wire.size(), item.wire.data());
        size_ += item.wire.size();
        if (item.has_effect(Effect::ReadsPort) || item.has_effect(Effect::ReadsChecksum)) {
            ++questions_;
        }
    }
    std::array<Byte, SHA256_DIGEST_SIZE> digest{};
    sha256_digest(&hash, digest.size(), digest.data());
    sha256_ = fmt::format("{:02x}", fmt::join(digest, ""));
    warn_of_ignored_writes(model);
}

void FlashReport::warn_of_ignored_writes(const Model& model) const {
    if (writes_flash_) {
        if (eeprom_.is_empty()) {
            console_->warn("nothing will be stored, as the stream writes no flash in set-up mode");
        }
    } else if (!model.has(Feature::Eeprom)) {
        console_->warn(fmt::format(
            "nothing will be stored: the {} has no EEPROM, and vfd-macro --store is for a K61x",
            model.name));
    } else if (eeprom_.is_empty()) {
        console_->warn(
            "nothing will be stored, as the stream writes no EEPROM; vfd-macro --store N makes a "
            "macro of it");
    }
    if (!eeprom_.first_before_unlock.empty()) {
        console_->warn(fmt::format("'{}' has no 'unlock' before it, and a locked module ignores it",
                                   eeprom_.first_before_unlock));
    }
    if (!eeprom_.first_after_lock.empty()) {
        console_->warn(fmt::format(
            "'{}' follows 'lock' with no 'unlock' between, and a locked module ignores it",
            eeprom_.first_after_lock));
    }
}

std::vector<std::string> FlashReport::doubts(const Outcome& outcome) const {
    std::vector<std::string> doubts;
    // A sum is one byte, so among stray ones it can agree by chance.
    if (!writes_flash_ && outcome.replies > questions_) {
        doubts.push_back(
            fmt::format("the module sent replies that nobody asked for, so {}it may not be a {} "
                        "(check --model)",
                        outcome.checksum_agreed ? "its checksum may have been misread, and " : "",
                        model_name_));
    }
    if (!eeprom_.first_before_unlock.empty()) {
        doubts.push_back(
            fmt::format("a module that was locked has ignored '{}'", eeprom_.first_before_unlock));
    }
    if (!eeprom_.doubt_about_room.empty()) {
        doubts.push_back(eeprom_.doubt_about_room);
    }
    return doubts;
}

/// It says "sent", as a checksum shows only that the bytes arrived.
std::string FlashReport::line(const Outcome& outcome) const {
    constexpr std::size_t digits_shown = 16;
    std::vector<std::string> parts;
    parts.reserve(eeprom_.changes.size() + 1);
    for (const EepromChange& change : eeprom_.changes) {
        parts.push_back(change.macro_size
                            ? fmt::format("{} ({} bytes)", change.command, *change.macro_size)
                            : change.command);
    }
    if (eeprom_.locked) {
        parts.emplace(*eeprom_.locked ? parts.end() : parts.begin(),
                      *eeprom_.locked ? "lock" : "unlock");
    }
    const std::string_view unchecked =
        writes_flash_ ? "nothing checked that it arrived" : "the module's checksum was not checked";
    std::string text =
        fmt::format("{}: sent to {}: {}; stream of {} bytes, sha256 {}; {}", port_,
                    writes_flash_ ? "flash" : "EEPROM", fmt::join(parts, ", "), size_,
                    sha256_.substr(0, digits_shown),
                    outcome.checksum_agreed ? "the module's checksum agreed" : unchecked);
    for (const std::string& doubt : doubts(outcome)) {
        text += "; but " + doubt;
    }
    return text;
}

std::string FlashReport::json(const Outcome& outcome) const {
    std::vector<std::string> writes;
    writes.reserve(eeprom_.changes.size());
    for (const EepromChange& change : eeprom_.changes) {
        writes.push_back(fmt::format(
            R"({{"command":{}{}}})", json_string(change.command),
            change.macro_size ? fmt::format(R"(,"bytes":{})", *change.macro_size) : ""));
    }
    std::vector<std::string> quoted_doubts = doubts(outcome);
    for (std::string& doubt : quoted_doubts) {
        doubt = json_string(doubt);
    }
    return fmt::format(
        R"({{"port":{},"model":{},"writes":[{}],"locked":{},"bytes":{},"sha256":"{}",)"
        R"("verified":{},"doubts":[{}]}})",
        json_string(port_), json_string(model_name_), fmt::join(writes, ","),
        eeprom_.locked ? fmt::to_string(*eeprom_.locked) : "null", size_, sha256_,
        outcome.checksum_agreed, fmt::join(quoted_doubts, ","));
}

void FlashReport::print_proof(const Outcome& outcome) const {
    if (!eeprom_.is_empty()) {
        console_->note(line(outcome));
    }
    if (wants_json_) {
        print(json(outcome) + "\n");
    }
}

}  // namespace vfd::cmd
