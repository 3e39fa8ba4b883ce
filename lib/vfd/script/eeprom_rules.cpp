#include "vfd/script/eeprom_rules.h"

#include <fmt/core.h>

#include "vfd/base/error.h"
#include "vfd/protocol/k61x/commands.h"
#include "vfd/protocol/k61x/settings.h"

namespace vfd {
namespace {

void refuse_if_unfit(const k61x::BodySurvey& survey, std::string_view name) {
    if (!survey.unfit) {
        return;
    }
    const Item& item = *survey.unfit;
    const std::string place = fmt::format("{}: byte {}", name, item.offset);
    if (item.fault == Fault::None) {
        throw InputError(fmt::format("{}: '{}' writes EEPROM, which a macro would wear out", place,
                                     item.command.spec->name),
                         "send that command by itself");
    }
    throw InputError(fmt::format("{}: {}", place, item.problem),
                     item.fault == Fault::Truncated
                         ? "the stream is cut short; a macro must hold whole commands"
                         : "check that the stream was made for this model; vfd-decode explains it");
}

}  // namespace

Bytes body_from_stream(const Model& model, ByteSpan stream, std::string_view name) {
    k61x::BodySurvey survey = k61x::survey_body(Decoder(model), stream);
    refuse_if_unfit(survey, name);
    return std::move(survey.plain);
}

Bytes EepromRules::compile_body(int number, ByteSpan body) {
    refuse_if_unfit(k61x::survey_body(body_decoder(), body), "the body");
    Bytes stored = k61x::protect_from_hex_mode(body, *model_);
    space_.add(number, stored.size());
    return stored;
}

std::string EepromRules::doubt_about(const Command& command) {
    const k61x::Op op = command.op<k61x::Op>();
    if (op == k61x::Op::Comms) {
        return k61x::doubt_about_comms(static_cast<Byte>(command.args[0]), *model_);
    }
    if (op == k61x::Op::Macro) {
        const k61x::BodySurvey survey = k61x::survey_body(body_decoder(), command.data);
        leaves_hex_mode_off_.set(command.args[0], !survey.ends_in_hex_mode);
        return survey.doubt();
    }
    // A locked EEPROM keeps its old macro, so the body is no sure guide to what runs.
    if (op == k61x::Op::RunMacro && leaves_hex_mode_off_.test(command.args[0])) {
        return "this macro turns hex mode off, which a script does not follow; put 'hex-mode off' "
               "after this line";
    }
    return "";
}

}  // namespace vfd
