#include "vfd/trace/remark.h"

#include <algorithm>
#include <array>

namespace vfd {
namespace {

struct KindWords {
    std::string_view name;
    std::string_view remedy;
};

constexpr std::string_view overrun_remedy =
    "pause after that command or send more slowly, or wire the busy line to CTS and set RTS/CTS";

/// In the order of Remark::Kind.
constexpr auto kind_words = std::to_array<KindWords>({
    {"packet"},
    {"reply"},
    {"slow-overrun", overrun_remedy},
    {"window-cursor", "if your module puts it elsewhere, count from the other corner"},
    {"other-rate",
     "give --baud if the module has the port's rate; if not, it reads garbage until they agree"},
    {"unknown-port", "trace ioctl calls too, and have the program clear OPOST, as cfmakeraw does"},
    {"after-image", "check that the image's data is exactly as long as its size says"},
    {"bad-packet", "a packet is 02H, a length of 1 to 32, the data, the data's sum and 03H"},
    {"resent-packet", "resend only after 45H; if that comes often, check the wiring"},
    {"bad-checksum",
     "the module did not get the bytes that were sent: check the pace and the wiring"},
    {"overrun", overrun_remedy},
    {"line-error",
     "the module may have missed or misread this byte: check the wiring and both ends' settings"},
    {"garbled", "mend that first, as the other findings may follow from it"},
    {"window-cursor", "count every position in a window from the same corner"},
    {"macro-writes-eeprom", "move that command out of the macro"},
    {"port-settings", "set the port as the module is set, with 8 data bits"},
    {"output-processing", "clear OPOST, as cfmakeraw and `stty -F PORT raw` do"},
    {"utf-8", "convert the text to the module's character codes, as vfd-text does"},
    {"unseen-text",
     "move the cursor or shorten the line: y is the row below the text, and lines do not wrap"},
    {"unseen-text", "put the cursor or the window on the screen, or scroll that part into view"},
    {"short-image",
     "send every data byte that the size calls for; rows round up to a multiple of 8"},
});
static_assert(kind_words.size() == static_cast<std::size_t>(Remark::Kind::ShortImage) + 1);

std::string_view remedy_for_bad_operand(const Item& item) {
    const auto any_operand = [&](auto test) {
        return std::ranges::any_of(item.command.spec->operands, test);
    };
    const bool has_bands = any_operand([](const Operand& each) { return each.unit == Unit::Dots; });
    if (item.runs) {
        return "the module may run it all the same; send a value in range";
    }
    if (any_operand([](const Operand& each) { return each.if_bad == IfBad::Ignores; })) {
        return has_bands ? "the module ignores the command; send x and y as two bytes each, low "
                           "first, and y in units of 8 dots"
                         : "the module ignores the command; send a value in range";
    }
    return has_bands ? "the module drops the command and reads the rest as new bytes; send a value "
                       "in range, with heights in units of 8 dots"
                     : "the module drops the command and reads the rest as new bytes; send a value "
                       "in range";
}

/// Its remedy starts with what the module does about the fault.
Finding finding_of_flagged(const Item& item) {
    if (item.has_effect(Effect::RewritesFlash)) {
        return {"flash-rewrite", "enters flash-rewrite mode, which can ruin the firmware",
                "the module stops taking display commands; leave it out"};
    }
    switch (item.fault) {
        case Fault::Unknown:
            return {
                "unknown", item.problem,
                item.plain.back() == 0
                    ? "the module skips it; look for a string's terminator, or an operand too many"
                    : "the module skips it and reads any operands as new bytes; check the code, "
                      "the model and the baud rate"};
        case Fault::OutOfRange:
            return {"out-of-range", item.problem, remedy_for_bad_operand(item)};
        case Fault::Lacking:
            return {"lacking", item.problem,
                    "the module does not act on it; leave it out, or check --model"};
        case Fault::BadEscape:
            return {"bad-escape", item.problem,
                    "the module drops both bytes; send each 60H twice, or turn hex mode off with "
                    "1B 42"};
        default:
            return {"truncated", item.problem,
                    "the module waits, and takes whatever comes next for the rest; send the whole "
                    "command"};
    }
}

}  // namespace

Finding finding_of(const Remark& remark) {
    const KindWords& words = kind_words[static_cast<std::size_t>(remark.kind)];
    return {words.name, remark.text, words.remedy};
}

Finding ItemFindings::of(const Item& item, std::uint64_t macro_offset) const {
    Finding finding = finding_of_flagged(item);
    if (macro_offset + item.offset < spoiled_until_) {
        finding.remedy = "the program did not write it so; mend the port first, as said above";
    }
    return finding;
}

}  // namespace vfd
