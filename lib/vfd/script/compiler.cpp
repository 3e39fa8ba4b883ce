#include "vfd/script/compiler.h"

#include <fmt/core.h>

#include <memory>
#include <optional>

#include "vfd/base/line_reader.h"
#include "vfd/base/strings.h"
#include "vfd/protocol/encode.h"
#include "vfd/script/eeprom_rules.h"
#include "vfd/script/operand_parser.h"
#include "vfd/script/reference.h"
#include "vfd/script/size_check.h"

namespace vfd {
namespace {

/// Where commands go: the stream, or a macro's body. It reads back what it is given, so that it
/// knows the modes in force even after raw bytes.
struct Output {
    Decoder decoder;
    Bytes bytes;
    bool in_macro = false;
    bool exact = false;  ///< The body is stored as written, without checks.

    void add(ByteSpan more) {
        decoder.feed(more, [](const Item&) {});
        append(bytes, more);
    }

    void add(const Command& command) { add(wire_bytes(command, decoder.resolves_escapes())); }
};

class Compiler {
public:
    Compiler(ByteSource& script, std::string folder)
        : reader_(script), folder_(std::move(folder)) {}

    CompiledScript compile(const ChooseModel& choose_model) {
        find_statement();
        model_ = choose_model(named_model());
        if (model_.has(Feature::Eeprom)) {
            eeprom_.emplace(model_);
        }
        Output stream{Decoder(model_)};
        while (find_statement()) {
            statement(stream);
        }
        if (eeprom_ && !eeprom_->doubt_about_space().empty()) {
            warnings_.push_back(eeprom_->doubt_about_space());
        }
        return {std::move(stream.bytes), std::move(warnings_)};
    }

private:
    /// Moves to the next token, on this line or a later one. False at the end of the script.
    bool find_statement() {
        while (!line_ || line_->at_end()) {
            const auto text = reader_.next();
            if (!text) {
                return false;
            }
            line_ = std::make_shared<ScriptLine>(reader_.name(), reader_.number(), *text);
        }
        return true;
    }

    /// Runs `action`, and gives any InputError of its a place in the script.
    template <class Action>
    static void at(const ScriptLine& line, std::string_view where, Action action) {
        try {
            action();
        } catch (const Error& error) {
            throw line.error(where, error.what(), error.remedy());
        }
    }

    std::optional<Model> named_model() {
        std::optional<Model> model;
        if (line_ && line_->take_if("model")) {
            const std::string_view where = line_->peek().text;
            const std::string name = parse_name(*line_, "a model's name");
            at(*line_, where, [&] { model = find_model(name); });
            end_statement("model NAME", false);
        }
        return model;
    }

    void end_statement(std::string_view usage, bool in_block) const {
        const Token& next = line_->peek();
        const bool closes_block = in_block && next.kind == Token::Kind::Close;
        if (!line_->at_end() && !closes_block) {
            throw line_->error(next.text, fmt::format("unexpected '{}'", next.text.substr(0, 20)),
                               fmt::format("the form is: {}", usage));
        }
    }

    /// Calls `each` for what stands between braces, over as many lines as that takes.
    template <class Each>
    void block(Each each) {
        const std::shared_ptr<ScriptLine> opening = line_;
        const std::string_view brace = line_->peek().text;
        if (!line_->take_if(Token::Kind::Open)) {
            throw line_->error(brace, "a '{' is needed here");
        }
        for (;;) {
            if (!find_statement()) {
                throw opening->error(brace, "this '{' is never closed");
            }
            if (line_->take_if(Token::Kind::Close)) {
                return;
            }
            each();
        }
    }

    Bytes data() {
        Bytes bytes;
        parse_data(*line_, bytes);
        if (bytes.empty() && line_->peek().kind == Token::Kind::Open) {
            block([&] {
                if (line_->peek().kind == Token::Kind::Open) {
                    throw line_->error(line_->peek().text, "unexpected '{' in data");
                }
                parse_data(*line_, bytes);
            });
        }
        return bytes;
    }

    void statement(Output& output) {
        const std::shared_ptr<ScriptLine> line = line_;
        const Token& name = line->take();
        std::string usage = "raw DATA";
        if (name.is("raw")) {
            output.add(data());
        } else if (name.is("include")) {
            usage = "include \"FILE\"";
            include(output);
        } else {
            const CommandSpec& spec = find_command(name, output);
            usage = usage_of(spec);
            command(spec, output, line, name.text);
        }
        end_statement(usage, output.in_macro);
        if (output.bytes.size() > largest_compiled_stream) {
            const InputError error = stream_too_large(largest_compiled_stream);
            throw line->error(name.text, error.what(), error.remedy());
        }
    }

    const CommandSpec& find_command(const Token& name, const Output& output) const {
        const CommandSpec* spec =
            name.kind == Token::Kind::Word ? command_set(model_).find(name.text) : nullptr;
        if (spec == nullptr) {
            throw unknown_command(name);
        }
        if (!model_.has(spec->needs)) {
            throw line_->error(name.text, describe_lack(*spec, model_));
        }
        if (output.in_macro && spec->effect == Effect::WritesEeprom &&
            (!output.exact || spec->payload == Payload::Commands)) {
            throw line_->error(
                name.text,
                fmt::format("'{}' writes EEPROM, which a macro would wear out", spec->name),
                "move it out of the macro");
        }
        return *spec;
    }

    InputError unknown_command(const Token& name) const {
        if (name.kind != Token::Kind::Word) {
            return line_->error(
                name.text, "a command is needed here",
                name.kind == Token::Kind::String ? "to show a string, write: text \"...\"" : "");
        }
        if (name.is("model")) {
            return line_->error(name.text, "'model' must be the script's first statement");
        }
        std::vector<std::string_view> names{"raw", "include"};
        for (const CommandSpec& spec : command_set(model_).table) {
            if (model_.has(spec.needs)) {
                names.push_back(spec.name);
            }
        }
        const std::string hint = name.is("clear") ? "'clear-area' or 'reset' clears this screen"
                                                  : suggestion(name.text, names);
        for (const Family family : all_families) {
            if (const CommandSpec* foreign = command_set(family).find(name.text)) {
                return line_->error(name.text, describe_lack(*foreign, model_),
                                    fmt::format("it belongs to the {} family{}{}", name_of(family),
                                                hint.empty() ? "" : "; ", hint));
            }
        }
        return line_->error(name.text, fmt::format("unknown command '{}'", name.text.substr(0, 40)),
                            hint.empty() ? "vfd-macro --list-commands shows them all" : hint);
    }

    void command(const CommandSpec& spec, Output& output, const std::shared_ptr<ScriptLine>& line,
                 std::string_view where) {
        const Modes modes = output.decoder.modes();
        Command built{.spec = &spec};
        std::size_t argument = 0;
        for (const Operand& operand : spec.operands) {
            if (operand.is_argument()) {
                built.args[argument] =
                    parse_operand(*line, spec, operand, {model_, modes, built.args});
                ++argument;
            }
        }
        if (spec.payload == Payload::Commands) {
            built.data = macro_body(built.args[0], *line, where);
        } else if (is_binary(spec.payload)) {
            built.data = data();
        } else if (spec.payload != Payload::None) {
            built.data = parse_text(*line, model_, modes);
        }
        at(*line, where, [&] { check_command(built, model_, modes); });
        if (const std::string doubt = eeprom_ ? eeprom_->doubt_about(built) : ""; !doubt.empty()) {
            warnings_.push_back(fmt::format("{}: {}", line->place(where), doubt));
        }
        output.add(built);
    }

    /// Only a model with EEPROM rules has a command that takes a body.
    Bytes macro_body(int number, const ScriptLine& line, std::string_view where) {
        EepromRules& eeprom = eeprom_.value();
        Output body{
            .decoder = eeprom.body_decoder(), .in_macro = true, .exact = line_->take_if("exact")};
        block([&] { statement(body); });
        if (!body.exact) {
            at(line, where, [&] { body.bytes = eeprom.compile_body(number, body.bytes); });
        }
        return std::move(body.bytes);
    }

    void include(Output& output) {
        const std::string_view where = line_->peek().text;
        const std::string name = parse_name(*line_, "a file's name");
        at(*line_, where, [&] {
            const Bytes stream =
                InputFile(included_path(folder_, name)).read_all(largest_compiled_stream);
            if (output.bytes.size() + stream.size() > largest_compiled_stream) {
                throw stream_too_large(largest_compiled_stream);
            }
            if (output.in_macro) {
                output.add(body_from_stream(model_, stream, name));
                return;
            }
            const bool was_between_items = output.decoder.between_items();
            output.add(stream);
            if (was_between_items && !output.decoder.between_items()) {
                throw InputError(fmt::format("{}: the stream ends inside a command", name),
                                 "the commands after it would be taken for its data");
            }
        });
    }

    LineReader reader_;
    std::string folder_;
    Model model_;
    std::shared_ptr<ScriptLine> line_;   ///< Shared, so that a block's first line outlives it.
    std::optional<EepromRules> eeprom_;  ///< Nothing if the model stores nothing.
    std::vector<std::string> warnings_;
};

}  // namespace

CompiledScript compile_script(ByteSource& script, const std::string& folder,
                              const ChooseModel& choose_model) {
    return Compiler(script, folder).compile(choose_model);
}

bool is_script(ByteSpan text, const Model& model) {
    MemorySource source(text, "");
    const auto choose = [&](const std::optional<Model>& named) { return named.value_or(model); };
    try {
        return !compile_script(source, "", choose).stream.empty();
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace vfd
