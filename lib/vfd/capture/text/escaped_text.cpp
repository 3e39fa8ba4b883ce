// Characters as themselves with control codes spelled out, as in b'\x1b@Hi', <ESC>@Hi and ^[@Hi.
// Lines may have a time or a direction in front.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/bounds.h"
#include "vfd/capture/commands.h"
#include "vfd/capture/dump/dump_words.h"
#include "vfd/capture/dump/line_head.h"
#include "vfd/capture/formats.h"
#include "vfd/capture/text/escapes.h"

namespace vfd {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// What the opening shows of one notation.
struct EscapeUse {
    Notation notation = Notation::Backslash;
    int commands = 0;  ///< Control codes that are spelled in a way that prose would not.
    Bytes bytes;       ///< From each line's first escape on.
    bool has_names = false;
    bool is_list = true;      ///< It is all hex escapes, and what separates a list.
    std::string_view before;  ///< What is in front of the escapes on the first line with a command.

    EscapeUse(SampleLines lines, Notation used) : notation(used) {
        for (const std::string_view line :
             lines.first(std::min(lines.size(), most_studied_lines))) {
            const bool is_first = commands == 0;
            std::size_t start = nowhere;
            for (std::string_view rest = line; !rest.empty();) {
                const std::size_t at = line.size() - rest.size();
                if (const auto byte = take_escape(rest, notation)) {
                    start = std::min(start, at);
                    add(line.substr(at, line.size() - rest.size() - at), *byte,
                        has_any_of(line.substr(0, std::min(start, longest_aside)), "'\""));
                    continue;
                }
                is_list = is_list && (start == nowhere || rest[0] == ' ' || rest[0] == ',');
                append(bytes, as_bytes(rest.substr(0, start == nowhere ? 0 : 1)));
                rest.remove_prefix(1);
            }
            before = is_first ? line.substr(0, start) : before;
        }
    }

    bool has_backslashes() const { return opener_of(notation) == "\\x"; }

    void add(std::string_view spelling, Byte byte, bool follows_quote) {
        const std::string_view inside =
            spelling.substr(1, notation == Notation::Percent ? 2 : spelling.size() - 2);
        const bool is_name = control_code(inside) == byte;
        // \b and \f are in Windows paths, and [12] and [001] are in prose and logs.
        const bool is_common =
            has_backslashes()
                ? spelling.size() == 2 && spelling != "\\e"
                : is_decimal_number(inside) &&
                      (inside[0] != '0' || (inside.size() == 3 && notation == Notation::Square));
        has_names = has_names || is_name;
        is_list = is_list && !is_name && spelling.starts_with(opener_of(notation)) &&
                  notation < Notation::Picture;
        commands += (byte < ' ' && !is_common) || (follows_quote && has_backslashes()) ? 1 : 0;
        bytes.push_back(byte);
    }

    bool has_escape_command() const { return commands > 0 && command_signs(bytes).has_escape; }

    bool is_in_quotes() const {
        const auto is_open = [&](char quote) {
            return std::count(before.begin(), before.end(), quote) % 2 == 1;
        };
        return has_backslashes() && (is_open('"') || is_open('\''));
    }
};

EscapeUse likeliest_notation(SampleLines lines) {
    EscapeUse best({}, Notation::Backslash);
    for (const Notation notation : all_notations) {
        EscapeUse use(lines, notation);
        // Digits after a backslash are octal unless only decimal makes commands of them.
        const int commands = notation == Notation::Decimal ? 0 : use.commands;
        if (std::pair(use.has_escape_command(), commands) >
            std::pair(best.has_escape_command(), best.commands)) {
            best = std::move(use);
        }
    }
    return best;
}

/// Strings with only + or a list's commas between them.
struct QuotedStrings {
    std::size_t start = 0;
    std::size_t end = 0;
    Bytes bytes;
};

/// The first of those in `line` that have an escape, or else the last. A JSON key is none.
std::optional<QuotedStrings> data_strings(std::string_view line, Notation notation) {
    // Outside brackets, commas separate a table's cells, of which only one is data.
    std::size_t at = line.find_first_of("'\"");
    const std::string_view joiners = has_any_of(line.substr(0, at), "[(") ? " +b," : " +b";
    std::optional<QuotedStrings> found;
    for (; at != nowhere; at = line.find_first_of("'\"", at)) {
        std::string_view rest = line.substr(at);
        const auto bytes = take_quoted(rest, notation);
        if (!bytes) {
            break;
        }
        if (!found || !consists_of(line.substr(found->end, at - found->end), joiners)) {
            if (found && contains(line.substr(found->start, found->end - found->start), "\\")) {
                break;
            }
            found = QuotedStrings{at};
        }
        at = found->end = line.size() - rest.size();
        append(found->bytes, *bytes);
        found = rest.starts_with(':') ? std::nullopt : found;
    }
    return found;
}

/// The size of the times, directions and punctuation that `line` starts with.
std::size_t stamp_size(std::string_view line) {
    std::size_t size = 0;
    for (const DumpWord& word : words_of(line)) {
        const bool is_time = is_digit(word.text[0]) && has_any_of(word.text, ":./-");
        if (!is_time && direction_of(word.text).empty()) {
            break;
        }
        size = word.text.end() - line.begin();
    }
    for (const std::string_view mark : {"]", ")", ":", " ->", " <-", " >", " -", " |", ":"}) {
        size += size > 0 && line.substr(size).starts_with(mark) ? mark.size() : 0;
    }
    return size + (size > 0 && has_any_of(line.substr(size, 1), " \t") ? 1 : 0);
}

class EscapedText final : public CaptureParser {
public:
    explicit EscapedText(const CaptureSample& opening) : is_given_(opening.format_is_given) {
        const EscapeUse use = likeliest_notation(opening.lines);
        notation_ = use.notation;
        is_quoted_ = use.is_in_quotes();
        has_names_ = use.has_names;
        has_stamps_ = stamp_size(use.before) > 0;
        hides_line_feeds_ = !has_stamps_ && !contains(as_text(use.bytes), "\n");
        // cat -v leaves line feeds as they are, and cat -A puts a $ in front of each.
        is_from_cat_ = notation_ == Notation::Caret && hides_line_feeds_;
        ends_with_line_feed_ = is_from_cat_ && !opening.lacks_last_line_end;
        const auto ends = std::ssize(opening.lines) - (opening.lacks_last_line_end ? 1 : 0);
        marks_line_ends_ = is_from_cat_ && ends > 0 &&
                           std::all_of(opening.lines.begin(), opening.lines.begin() + ends,
                                       [](std::string_view line) { return line.ends_with('$'); });
    }

    void parse(std::string_view line, Records& out) override {
        if (is_from_cat_ && has_data_) {
            out.push_back({.bytes = {'\n'}});
        }
        line.remove_suffix(marks_line_ends_ && line.ends_with('$') ? 1 : 0);
        if (is_quoted_ && !is_remark(line)) {
            take_strings(line, out);
        } else if (!is_quoted_ && (is_from_cat_ || !line.empty())) {
            take_whole_line(line, out);
        }
    }

    void finish(Records& out) override {
        if (ends_with_line_feed_) {
            out.push_back({.bytes = {'\n'}});
        }
    }

private:
    /// The rest of the line is its head, which must be that of the first line with an escape.
    void take_strings(std::string_view line, Records& out) {
        const auto strings = data_strings(line, notation_);
        const std::string_view before = line.substr(0, strings ? strings->start : nowhere);
        const std::string_view after = line.substr(strings ? strings->end : 0);
        if (contains(after, "\\") || contains(before, "\\x")) {
            throw InputError("a string has no end or an unknown escape, or there are several",
                             "put one whole string on each line");
        }
        const LineHead head = read_head(before);
        if (!strings || (!contains(line, "\\") && has_data_ && head.label != head_.label)) {
            if (has_data_ && !words_of(line).empty()) {
                doubt_.raise(out, quoted_excerpt(line) + " is passed over; remove it");
            }
            return;
        }
        if (contains(after, "...")) {
            throw InputError("bytes were lost: '...' stands for some that the tool left out",
                             "have it print all of them");
        }
        // An address or a count in front may stand for bytes that the string does not show.
        const bool has_bare_number =
            has_digit(before) && head.label.empty() && head.channel().empty() &&
            !contains(before.substr(0, before.find_last_of("0123456789")), ":");
        if (has_any_of(after, "+*%<'\"") || has_digit(after) ||
            (has_data_ &&
             (has_bare_number || (head.label != head_.label && !head.label.empty())))) {
            doubt_.raise(out, fmt::format("one string of {} is taken for bytes, and no more; "
                                          "remove the rest",
                                          quoted_excerpt(line)));
        }
        head_ = head;
        add(strings->bytes, line.substr(strings->start, strings->end - strings->start), out);
    }

    void take_whole_line(std::string_view line, Records& out) {
        const std::size_t stamp = has_stamps_ ? stamp_size(line) : 0;
        head_ = stamp > 0 ? read_head(line.substr(0, stamp)) : head_;
        const Bytes bytes = unescaped(line.substr(stamp), out);
        if (is_from_cat_) {
            assume(
                "this is taken for the output of cat, which prints 01H and the characters ^A alike",
                out);
        } else if (line.ends_with(' ') || line.ends_with('$')) {
            assume("the space or $ that ends a line is taken for data", out);
        } else if (notation_ == Notation::Percent && contains(line, "+")) {
            assume("+ is taken for itself, not for a space", out);
        } else if (has_data_ && hides_line_feeds_) {
            assume("line ends are not taken for data", out);
        } else if (stamp == 0 && bytes.size() == line.size()) {
            assume(quoted_excerpt(line) + " is taken for data, not for a message", out);
        }
        add(bytes, line, out);
    }

    Bytes unescaped(std::string_view text, Records& out) {
        const std::string_view opener = opener_of(notation_);
        Bytes bytes;
        while (!text.empty()) {
            const std::string_view start = text.substr(0, opener.size() + 2);
            const auto byte = take_escape(text, notation_);
            if (start.starts_with(opener) && has_digit(start) && !is_from_cat_ &&
                text.begin() < start.end()) {
                doubt_.raise(out, quoted_excerpt(start) + " is no whole escape; correct it");
            }
            const bool is_form_feed = byte && has_names_ && start.ends_with("FF");
            has_hex_ =
                has_hex_ || (byte && !is_form_feed && is_hex_number(start.substr(opener.size())));
            has_form_feed_ = has_form_feed_ || is_form_feed;
            bytes.push_back(is_form_feed ? '\f' : byte.value_or(start.front()));
            text.remove_prefix(byte ? 0 : 1);
        }
        if (has_hex_ && has_form_feed_) {
            assume("FF is taken for the form feed, 0CH, though it could be FFH", out);
        }
        return bytes;
    }

    void add(const Bytes& bytes, std::string_view spelling, Records& out) {
        if (notation_ != Notation::Picture &&
            std::any_of(spelling.begin(), spelling.end(), [](char c) { return (c & 0x80) != 0; })) {
            assume(
                "characters outside ASCII are taken for their bytes in UTF-8, though each may "
                "stand for one byte",
                out);
        }
        if (contains(spelling, "...")) {
            assume("'...' is taken for three dots, not for bytes that were left out", out);
        }
        has_data_ = true;
        out.push_back({.bytes = bytes,
                       .time = head_.time,
                       .channel = head_.channel(),
                       .is_one_of_two_ways = true});
    }

    void assume(const std::string& what, Records& out) {
        if (!is_given_) {
            assumption_.raise(out, what + "; --input escaped confirms that");
        }
    }

    bool is_given_;
    Notation notation_ = Notation::Backslash;
    bool is_quoted_ = false;
    bool has_names_ = false;
    bool has_stamps_ = false;
    bool hides_line_feeds_ = false;
    bool is_from_cat_ = false;
    bool ends_with_line_feed_ = false;
    bool marks_line_ends_ = false;

    LineHead head_;
    bool has_data_ = false;
    bool has_hex_ = false;
    bool has_form_feed_ = false;
    SingleDoubt assumption_;
    SingleDoubt doubt_;
};

}  // namespace

Confidence confidence_in_escaped_text(SampleLines lines, bool is_like_dump) {
    const EscapeUse use = likeliest_notation(lines);
    if (use.commands == 0 || (use.is_list && !use.is_in_quotes())) {
        return Confidence::None;  // A list is a dump, whose spaces are no data.
    }
    // Smileys, percentages and a dump's [0C] look like escapes by chance.
    const bool is_distinct = use.notation != Notation::Caret && use.notation != Notation::Percent;
    const bool may_be_head = is_like_dump && use.notation == Notation::Square;
    if (use.has_escape_command() || use.is_in_quotes() ||
        (use.commands > (is_distinct ? 1 : 2) && !may_be_head)) {
        return Confidence::Likely;
    }
    return is_distinct ? Confidence::Some : Confidence::None;
}

CaptureFormat escaped_text_format() {
    return {.name = "escaped", .make_parser = make_parser<EscapedText>, .kind = FormatKind::Text};
}

}  // namespace vfd
