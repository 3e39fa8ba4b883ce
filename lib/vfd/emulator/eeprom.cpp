#include "vfd/emulator/eeprom.h"

#include <fmt/core.h>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/base/text_decoder.h"

namespace vfd {
namespace {

constexpr std::string_view eeprom_signature = "vfd-sim eeprom";
constexpr int eeprom_version = 1;

std::optional<Bytes> parse_hex_words(std::span<const std::string_view> words) {
    Bytes bytes;
    for (const std::string_view word : words) {
        if (word.size() != 2 || !append_hex_word(bytes, word)) {
            return std::nullopt;
        }
    }
    return bytes;
}

/// False if the line is not a setting.
bool read_setting(Eeprom& eeprom, std::span<const std::string_view> words) {
    const std::string_view key = words.front();
    if (key == "macro" && words.size() >= 2) {
        const long long number = parse_integer(words[1]).value_or(-1);
        const auto body = parse_hex_words(words.subspan(2));
        if (number < 0 || number >= Eeprom::macro_slots || !body ||
            body->size() > Eeprom::slot_size) {
            return false;
        }
        eeprom.macros[static_cast<std::size_t>(number)] = *body;
        return true;
    }
    if (words.size() != 2) {
        return false;
    }
    if (key == "locked" || key == "key-scan") {
        (key == "locked" ? eeprom.locked : eeprom.key_scan) = words[1] == "yes";
        return words[1] == "yes" || words[1] == "no";
    }
    const auto value = parse_hex_words(words.subspan(1));
    if (value && key == "comms") {
        eeprom.comms = value->front();
    } else if (value && key == "port-inputs") {
        eeprom.port_inputs = value->front();
    } else {
        return false;
    }
    return true;
}

void check_eeprom_signature(std::string_view line, std::string_view name) {
    if (!line.starts_with(eeprom_signature)) {
        throw InputError(fmt::format("{}: not an EEPROM file of vfd-sim", name),
                         "name a file that does not exist yet to start a blank one");
    }
    const std::string_view version = trim(line.substr(eeprom_signature.size()));
    if (parse_integer(version) != eeprom_version) {
        throw InputError(fmt::format("{}: EEPROM format version '{}' is not known to this release",
                                     name, version),
                         "use the newer vfd-sim that wrote it");
    }
}

}  // namespace

std::string format_eeprom(const Eeprom& eeprom) {
    std::string text = fmt::format("{} {}\nlocked {}\nkey-scan {}\nport-inputs {:02X}\n",
                                   eeprom_signature, eeprom_version, eeprom.locked ? "yes" : "no",
                                   eeprom.key_scan ? "yes" : "no", eeprom.port_inputs);
    if (eeprom.comms) {
        text += fmt::format("comms {:02X}\n", *eeprom.comms);
    }
    for (std::size_t number = 0; number < eeprom.macros.size(); ++number) {
        if (!eeprom.macros[number].empty()) {
            text += fmt::format("macro {} {}\n", number, to_hex(eeprom.macros[number]));
        }
    }
    return text + "end\n";
}

Eeprom parse_eeprom(ByteSpan content, std::string_view name) {
    const std::string text = lower_case(TextDecoder().feed(content));
    Eeprom eeprom;
    bool signed_already = false;
    bool ended = false;
    int number = 0;
    for (const std::string_view line : split_lines(text)) {
        ++number;
        const std::vector<std::string_view> words = split_words(line);
        if (words.empty()) {
            continue;
        }
        if (!std::exchange(signed_already, true)) {
            check_eeprom_signature(trim(line), name);
        } else if (words.size() == 1 && words.front() == "end") {
            ended = true;
        } else if (ended || !read_setting(eeprom, words)) {
            throw InputError(
                fmt::format("{}:{}: damaged EEPROM file: cannot read this line", name, number));
        }
    }
    if (!signed_already && !content.empty()) {
        check_eeprom_signature("", name);
    }
    if (signed_already && !ended) {
        throw InputError(fmt::format("{}: damaged EEPROM file: it is cut short", name));
    }
    return eeprom;
}

}  // namespace vfd
