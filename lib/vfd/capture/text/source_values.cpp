#include "vfd/capture/text/source_values.h"

#include <algorithm>

#include "vfd/base/strings.h"
#include "vfd/c_source/lexer.h"
#include "vfd/capture/characters.h"
#include "vfd/capture/text/escapes.h"

namespace vfd {
namespace {

using ValueKind = SourceValue::Kind;

/// Words and marks that may stand in front of a value, as a type, a cast or a conversion that
/// leaves its bytes as they are.
constexpr std::string_view conversions =
    "( ) [ ] * & new const unsigned char byte bytes bytearray uint8_t f pstr buffer.from "
    "uint8array";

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

std::optional<SourceValue> single_value(const std::string& token, const SourceNames& names) {
    if (const auto known = names.find(token); known != names.end()) {
        return known->second;
    }
    if (token[0] == '"' || token[0] == '\'') {
        return string_value(token, false);
    }
    const auto number = parse_c_literal(token.starts_with("&H") ? "0x" + token.substr(2) : token);
    if (!number || *number > 0xFF) {
        return std::nullopt;
    }
    return SourceValue{ValueKind::Number, {static_cast<Byte>(*number)}};
}

/// Between strings and lists, + and its kin join. Beside a number they are arithmetic.
std::optional<SourceValue> joined(const std::vector<SourceTokens>& parts, bool is_list,
                                  const SourceNames& names, int depth) {
    constexpr std::size_t largest_value = 0x10000;  // Names can double a value at each line.
    SourceValue whole;
    for (const SourceTokens part : parts) {
        const auto value = value_of(part, names, depth);
        if (!value || (!is_list && value->is_number()) || whole.bytes.size() > largest_value) {
            return std::nullopt;
        }
        append(whole.bytes, value->bytes);
        whole.kind = is_list ? ValueKind::List : value->kind;
        whole.varies = whole.varies || (value->varies && !is_list);
    }
    return whole;
}

/// A call or brackets: `front` is what stands before the last bracket, which holds `inside`.
std::optional<SourceValue> bracketed(SourceTokens front, char bracket, SourceTokens inside,
                                     const SourceNames& names, int depth) {
    const std::string name = front.empty() ? "" : lower_case(front.back());
    if (front.size() == 3 && front[1] == "." && is_one_of(name, "encode getbytes as_bytes") &&
        (inside.empty() || !has_any_of(inside[0], "236"))) {  // But not UTF-16 or UTF-32.
        return single_value(front[0], names);
    }
    auto value = bracket == '(' ? value_of(inside, names, depth)
                                : joined(split_at(inside, ","), true, names, depth);
    if (!value || inside.empty() || name == "*") {
        return std::nullopt;
    }
    if (front.size() == 1 && is_one_of(name, "chr chr$ chrw") && value->is_number()) {
        return SourceValue{ValueKind::String, value->bytes, value->bytes[0] > 0x7F};
    }
    if (front.size() == 1 && (name.ends_with(".fromhex") || name.ends_with("unhexlify"))) {
        SourceValue decoded;
        std::erase(value->bytes, ' ');
        const bool is_hex = append_hex_word(decoded.bytes, as_text(value->bytes));
        return is_hex ? std::optional(decoded) : std::nullopt;
    }
    // bytes(3) and new byte[3] give a size, and not a value.
    const bool gives_size = value->is_number() ? is_one_of(name, "bytes bytearray uint8array")
                                               : bracket == '[' && is_source_name(name);
    const auto converts = [](auto& token) { return is_one_of(lower_case(token), conversions); };
    return !gives_size && std::all_of(front.begin(), front.end(), converts) ? value : std::nullopt;
}

}  // namespace

bool is_source_name(std::string_view token) {
    return !token.empty() && (is_letter(token[0]) || token[0] == '_' || token[0] == '$');
}

std::size_t closing_bracket(SourceTokens tokens, std::size_t open) {
    int depth = 0;
    for (std::size_t at = open; at < tokens.size(); ++at) {
        depth += is_one_of(tokens[at], "( [ {") ? 1 : is_one_of(tokens[at], ") ] }") ? -1 : 0;
        if (depth == 0) {
            return at;
        }
    }
    return tokens.size();
}

std::vector<SourceTokens> split_at(SourceTokens tokens, std::string_view marks) {
    std::vector<SourceTokens> parts;
    std::size_t start = 0;
    for (std::size_t at = 0; at < tokens.size(); at = closing_bracket(tokens, at) + 1) {
        if (at > start && tokens[at].size() == 1 && contains(marks, tokens[at])) {
            parts.push_back(tokens.subspan(start, at - start));
            start = at + 1;
        }
    }
    if (start < tokens.size()) {
        parts.push_back(tokens.subspan(start));
    }
    return parts;
}

std::optional<SourceValue> value_of(SourceTokens tokens, const SourceNames& names, int depth) {
    constexpr int deepest = 16;
    if (tokens.empty() || ++depth > deepest) {
        return std::nullopt;
    }
    if (tokens.size() == 1) {
        return single_value(tokens[0], names);
    }
    if (const auto parts = split_at(tokens, "+&"); parts.size() > 1) {
        return joined(parts, false, names, depth);
    }
    if (tokens.size() == 2 && tokens[0] == "b" && has_any_of(tokens[1].substr(0, 1), "\"'")) {
        return string_value(tokens[1], true);
    }
    std::size_t last = 0;  // The start of the last token or pair of brackets.
    while (closing_bracket(tokens, last) + 1 < tokens.size()) {
        last = closing_bracket(tokens, last) + 1;
    }
    if (last + 1 < tokens.size() && closing_bracket(tokens, last) < tokens.size()) {
        return bracketed(tokens.first(last), tokens[last][0],
                         tokens.subspan(last + 1, tokens.size() - last - 2), names, depth);
    }
    // A cast, as in (byte) 4, is read as if its value had brackets too.
    return last > 0 && is_one_of(tokens[last - 1], ") &")
               ? bracketed(tokens.first(last), '(', tokens.subspan(last), names, depth)
               : std::nullopt;
}

}  // namespace vfd
