#include "vfd/capture/text/source_values.h"

#include <algorithm>

#include "vfd/base/strings.h"
#include "vfd/c_source/lexer.h"
#include "vfd/capture/characters.h"
#include "vfd/capture/text/escapes.h"

namespace vfd {
namespace {

using ValueKind = SourceValue::Kind;

/// True for a part of a type, a cast or a conversion that leaves a value's bytes as they are.
bool keeps_bytes(const Term& term) {
    return is_one_of(lower_case(term.text),
                     "( [ * & new const unsigned char byte bytes bytearray uint8_t f pstr "
                     "buffer.from uint8array") &&
           std::all_of(term.inside.begin(), term.inside.end(), keeps_bytes);
}

std::optional<SourceValue> string_value(std::string_view quoted, bool is_bytes) {
    std::string_view rest = quoted;
    const auto bytes = take_quoted(rest);
    if (!bytes) {
        return std::nullopt;
    }
    bool varies =
        std::any_of(bytes->begin(), bytes->end(), [](Byte b) { return b == 0 || b > 127; });
    for (rest = quoted; quoted[0] == '"' && rest.size() > 2; rest.remove_prefix(1)) {
        varies = varies || (rest[0] == '$' && is_letter(rest[1])) ||
                 (rest.starts_with("\\x") && is_hex_number(rest.substr(2, 3)));
    }
    return SourceValue{is_bytes ? ValueKind::List : ValueKind::String, *bytes, varies && !is_bytes};
}

/// Between strings and lists, + and its kin join. Beside a number they are arithmetic.
std::optional<SourceValue> joined(const std::vector<Terms>& parts, bool is_list,
                                  const SourceNames& names) {
    constexpr std::size_t largest_value = 0x10000;  // Names can double a value at each line.
    SourceValue whole;
    for (const Terms part : parts) {
        const auto value = value_of(part, names);
        if (!value || (!is_list && value->is_number()) || whole.bytes.size() > largest_value) {
            return std::nullopt;
        }
        append(whole.bytes, value->bytes);
        whole.kind = is_list ? ValueKind::List : value->kind;
        whole.varies = whole.varies || (value->varies && !is_list);
    }
    return whole;
}

std::optional<SourceValue> single_value(const Term& term, const SourceNames& names) {
    if (term.is_bracket() && !term.inside.empty()) {
        return term.is("(") ? value_of(term.inside, names)
                            : joined(split_at(",", term.inside), true, names);
    }
    if (term.is_string()) {
        return string_value(term.text, false);
    }
    if (const auto known = names.find(term.text); known != names.end()) {
        return known->second;
    }
    const auto number =
        parse_c_literal(term.text.starts_with("&H") ? "0x" + term.text.substr(2) : term.text);
    if (!number || *number > 0xFF) {
        return std::nullopt;
    }
    return SourceValue{ValueKind::Number, {static_cast<Byte>(*number)}};
}

/// What the function or cast in `front` makes of `value`, which is that of `last`.
std::optional<SourceValue> converted(Terms front, const Term& last, SourceValue value) {
    const std::string name = lower_case(front.back().text);
    if (front.size() == 1 && is_one_of(name, "chr chr$ chrw") && value.is_number()) {
        return SourceValue{ValueKind::String, value.bytes, value.bytes[0] > 0x7F};
    }
    if (front.size() == 1 && (name.ends_with(".fromhex") || name.ends_with("unhexlify"))) {
        SourceValue decoded;
        std::erase(value.bytes, ' ');
        const bool is_hex = append_hex_word(decoded.bytes, as_text(value.bytes));
        return is_hex ? std::optional(decoded) : std::nullopt;
    }
    // bytes(3) and new byte[3] give a size, f"{x}" is a format, and *p follows a pointer.
    const bool gives_size = value.is_number() ? is_one_of(name, "bytes bytearray uint8array")
                                              : last.is("[") && front.back().is_name();
    const bool is_cast = last.is_bracket() ? name != "*" : is_one_of(name, "( &");
    return is_cast && !gives_size && std::all_of(front.begin(), front.end(), keeps_bytes)
               ? std::optional(value)
               : std::nullopt;
}

}  // namespace

std::optional<SourceValue> value_of(Terms terms, const SourceNames& names) {
    if (terms.size() < 2) {
        return terms.empty() ? std::nullopt : single_value(terms[0], names);
    }
    if (const auto parts = split_at("+ &", terms); parts.size() > 1) {
        return joined(parts, false, names);
    }
    const Term& last = terms.back();
    if (terms.size() == 2 && terms[0].is("b") && last.is_string()) {
        return string_value(last.text, true);
    }
    if (terms.size() == 4 && terms[1].is(".") &&
        is_one_of(lower_case(terms[2].text), "encode getbytes as_bytes") &&
        (last.inside.empty() || !has_any_of(last.inside[0].text, "236"))) {  // Not UTF-16 or 32.
        return single_value(terms[0], names);
    }
    const auto value = single_value(last, names);
    return value ? converted(terms.first(terms.size() - 1), last, *value) : std::nullopt;
}

}  // namespace vfd
