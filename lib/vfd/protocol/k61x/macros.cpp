#include "vfd/protocol/k61x/macros.h"

#include <algorithm>
#include <utility>

#include "vfd/protocol/encode.h"
#include "vfd/protocol/k61x/commands.h"

namespace vfd::k61x {

Bytes protect_from_hex_mode(ByteSpan body, const Model& model) {
    Bytes safe;
    Decoder decoder = macro_decoder(model);
    bool hex_on_before = true;  // What the body's own commands have made of the mode.
    bool held_off = false;
    const auto hold_off = [&](bool hold) {
        if (std::exchange(held_off, hold) != hold) {
            append_plain(safe, command(Op::HexMode, {hold ? hex_off : hex_on}));
        }
    };
    decoder.feed_all(body, [&](const Item& item) {
        const Op op = item.runs ? item.command.op<Op>() : Op::Filler;
        if (op == Op::HexMode || op == Op::Reset || op == Op::RunMacro) {
            hold_off(false);
        } else if (hex_on_before &&
                   std::count(item.plain.begin(), item.plain.end(), hex_prefix) > 0) {
            hold_off(true);
        }
        append(safe, item.plain);
        hex_on_before = decoder.modes().hex;
    });
    hold_off(false);
    return safe;
}

BodySurvey survey_body(Decoder decoder, ByteSpan body) {
    BodySurvey survey;
    decoder.feed_all(body, [&](const Item& item) {
        if (!survey.unfit && (item.fault != Fault::None || item.has_effect(Effect::WritesEeprom))) {
            survey.unfit = item;
        }
        if (item.has_effect(Effect::ReadsChecksum) || item.has_effect(Effect::ReadsPort)) {
            survey.asks_for_reply = true;
        }
        append(survey.plain, item.plain);
    });
    survey.ends_in_hex_mode = decoder.modes().hex;
    return survey;
}

bool is_plain_macro_body(ByteSpan body, const Model& model) {
    return !survey_body(macro_decoder(model), body).unfit &&
           protect_from_hex_mode(body, model).size() == body.size();
}

std::string BodySurvey::doubt() const {
    if (unfit && unfit->fault != Fault::None) {
        return "in the macro, " + unfit->problem;
    }
    if (unfit) {
        return "the macro writes EEPROM each time that it runs";
    }
    if (asks_for_reply) {
        return "the macro makes the module reply, which will upset a verified transfer that runs "
               "it";
    }
    return "";
}

}  // namespace vfd::k61x
