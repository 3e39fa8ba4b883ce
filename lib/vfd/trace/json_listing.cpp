#include "vfd/trace/json_listing.h"

#include <fmt/core.h>

#include "vfd/base/json.h"
#include "vfd/trace/text_joiner.h"

namespace vfd {

JsonListing::JsonListing(const Model& model, const TraceHeading& heading, TextBuffer& out)
    : model_(&model), out_(&out), speller_(model) {
    out += R"({"type":"capture")";
    write_field("source", heading.source);
    write_field("format", heading.format);
    write_field("channel", heading.channel);
    write_field("model", model.name);
    write_field("family", name_of(model.family));
    out += fmt::format(R"(,"guessed":{},"packets":{}}})"
                       "\n",
                       heading.model_is_guessed, heading.packets);
}

void JsonListing::write_field(std::string_view name, std::string_view text) {
    *out_ += fmt::format(R"(,"{}":{})", name, json_string(text));
}

void JsonListing::open(std::string_view type, std::uint64_t offset, std::optional<Duration> time) {
    *out_ += fmt::format(R"({{"type":"{}","offset":{})", type, offset);
    if (time) {
        *out_ += fmt::format(R"(,"time":{:.6f})", to_seconds(*time));
    }
}

void JsonListing::write_command(const Command& command, const Modes& modes) {
    write_field("script", spell_head(command));
    *out_ += R"(,"operands":{)";
    std::size_t argument = 0;
    for (const Operand& operand : command.spec->operands) {
        if (operand.is_argument()) {
            const int value =
                command.args[argument] * (operand.unit == Unit::Dots ? band_height : 1);
            *out_ += fmt::format(R"({}"{}":{})", argument == 0 ? "" : ",", operand.name, value);
            ++argument;
        }
    }
    *out_ += '}';
    const Payload payload = command.spec->payload;
    if (payload == Payload::Characters || payload == Payload::Text ||
        payload == Payload::TerminatedText) {
        write_field("text", speller_.shown(command.data, modes));
    }
    if (payload != Payload::None) {
        write_field("data", to_hex(command.data));
    }
}

void JsonListing::item(const Item& item, const Modes& modes, const std::optional<Duration>& time) {
    open(is_flagged(item) ? "problem" : "command", item.offset + macro_offset_, time);
    write_field("bytes", to_hex(item.wire));
    if (macro_) {
        *out_ += fmt::format(R"(,"macro":{})", *macro_);
    }
    if (item.command.spec != nullptr) {
        write_field("name", item.command.spec->name);
    }
    if (item.runs) {
        write_command(item.command, modes);
    }
    if (is_flagged(item)) {
        write_finding(findings_.of(item, macro_offset_));
    }
    *out_ += "}\n";

    if (item.runs && item.command.spec->payload == Payload::Commands && !macro_) {
        macro_ = item.command.args[0];
        macro_offset_ = payload_offset(item);
        trace_macro_body(*model_, item.command.data, *this);
        macro_.reset();
        macro_offset_ = 0;
    }
}

void JsonListing::write_finding(const Finding& finding) {
    write_field("kind", finding.kind);
    write_field("message", finding.message);
    write_field("remedy", finding.remedy);
}

void JsonListing::remark(const Remark& remark, std::optional<Duration> time) {
    findings_.note(remark);
    const Finding finding = finding_of(remark);
    if (remark.is_problem() || remark.is_note()) {
        open(remark.is_problem() ? "problem" : "note", remark.offset, time);
        write_finding(finding);
    } else {
        open(finding.kind, remark.offset, time);
        write_field("message", finding.message);
    }
    *out_ += "}\n";
}

}  // namespace vfd
