// Characters as themselves with control codes spelled out, as in b'\x1b@Hi', <ESC>@Hi and ^[@Hi.
// Lines may have a time or a direction in front.

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/dump/dump_study.h"
#include "vfd/capture/dump/line_head.h"
#include "vfd/capture/formats.h"
#include "vfd/capture/text/escapes.h"

namespace vfd {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// Calls `escape(spelling, byte)` or `character(c)` for each part of `text`.
template <class Escape, class Character>
void for_each_part(std::string_view text, Notation notation, Escape escape, Character character) {
    while (!text.empty()) {
        const std::string_view before = text;
        if (const auto byte = take_escape(text, notation)) {
            escape(before.substr(0, before.size() - text.size()), *byte);
        } else {
            character(text.front());
            text.remove_prefix(1);
        }
    }
}

/// What the opening shows of one notation.
struct EscapeUse {
    Notation notation = Notation::Backslash;
    std::set<Byte> commands;  ///< The codes that are spelled in a way that prose would not.
    int command_count = 0;
    bool has_names = false;
    bool has_hex = false;
    bool has_characters = false;  ///< After an escape, and other than what separates a list.
    bool shows_line_feeds = false;
    std::string_view first_line;  ///< With a command.
    std::size_t first_escape = 0;

    EscapeUse(SampleLines lines, Notation used) : notation(used) {
        constexpr std::size_t enough_lines = 200;
        for (const std::string_view line : lines.first(std::min(lines.size(), enough_lines))) {
            std::optional<std::size_t> first;
            for_each_part(
                line, notation,
                [&](std::string_view spelling, Byte byte) {
                    first = first.value_or(spelling.begin() - line.begin());
                    add(spelling, byte);
                },
                [&](char c) {
                    has_characters = has_characters || (first && c != ' ' && c != ',');
                });
            if (first_line.empty() && !commands.empty()) {
                first_line = line;
                first_escape = *first;
            }
        }
    }

    void add(std::string_view spelling, Byte byte) {
        const std::string_view inside = spelling.substr(1, spelling.size() - 2);
        const bool is_name = control_code(inside) == byte;
        has_names = has_names || is_name;
        has_hex = has_hex || (!is_name && inside != "FF");
        shows_line_feeds = shows_line_feeds || byte == '\n';
        // \b and \f are in Windows paths, and [12] is a footnote.
        const bool is_common = notation == Notation::Backslash
                                   ? spelling.size() == 2 && spelling != "\\e"
                                   : is_decimal_number(inside) && inside[0] != '0';
        has_characters = has_characters || is_name ||
                         (notation == Notation::Backslash && !spelling.starts_with("\\x")) ||
                         notation == Notation::Caret || notation == Notation::Picture;
        if (is_command_code(byte) && !is_common) {
            commands.insert(byte);
            ++command_count;
        }
    }
};

EscapeUse likeliest_notation(SampleLines lines) {
    EscapeUse best({}, Notation::Backslash);
    for (const Notation notation : all_notations) {
        EscapeUse use(lines, notation);
        if (use.command_count > best.command_count) {
            best = std::move(use);
        }
    }
    return best;
}

struct QuotedString {
    std::size_t start;  ///< Of its opening quote.
    std::size_t end;
    Bytes bytes;
};

/// Without the keys of a JSON object.
std::vector<QuotedString> strings_in(std::string_view line) {
    constexpr int most_loose_quotes = 8;  // Each costs a pass over the line.
    std::vector<QuotedString> strings;
    int loose_quotes = 0;
    for (std::size_t at = line.find_first_of("'\"");
         at != nowhere && loose_quotes < most_loose_quotes;) {
        std::string_view rest = line.substr(at);
        auto bytes = take_quoted(rest);
        loose_quotes += bytes ? 0 : 1;
        const std::size_t end = bytes ? line.size() - rest.size() : at + 1;
        if (bytes && !rest.starts_with(':')) {
            strings.push_back({at, end, std::move(*bytes)});
        }
        at = line.find_first_of("'\"", end);
    }
    return strings;
}

/// True if the first escape has a quote in front of it that opens a string.
bool is_in_quotes(const EscapeUse& use) {
    const std::string_view before = use.first_line.substr(0, use.first_escape);
    const auto quotes = std::count(before.begin(), before.end(), '"') +
                        std::count(before.begin(), before.end(), '\'');
    const auto strings = strings_in(use.first_line);
    const bool is_inside =
        std::any_of(strings.begin(), strings.end(), [&](const QuotedString& each) {
            return each.start < use.first_escape && use.first_escape < each.end;
        });
    return use.notation == Notation::Backslash && (is_inside || quotes % 2 == 1);
}

/// True if the first escape is only part of what follows the bytes of a dump.
bool is_in_text_column(const EscapeUse& use, SampleLines lines) {
    const DumpStudy study = study_dump(lines);
    const DumpLine line = read_dump_line(use.first_line, study.layout);
    return line.has_data() && line.run.after.size() >= use.first_line.size() - use.first_escape &&
           confidence_of(study) == Confidence::Clear;
}

Confidence confidence_in_escaped_text(SampleLines lines) {
    const EscapeUse use = likeliest_notation(lines);
    // A list of nothing but \x1b or <1B> is hex, and may have spaces that are no data.
    if (use.commands.empty() || !(use.has_characters || is_in_quotes(use))) {
        return Confidence::None;
    }
    if (is_in_text_column(use, lines)) {
        return Confidence::None;
    }
    const bool has_lead_in = std::any_of(use.commands.begin(), use.commands.end(), is_lead_in);
    // Smileys, regular expressions and dates in paths all have one or two by chance.
    constexpr std::size_t beyond_chance = 3;
    const bool is_distinct = use.notation != Notation::Caret && use.notation != Notation::Percent;
    if (use.commands.size() >= beyond_chance ||
        (is_distinct && (has_lead_in || is_in_quotes(use)))) {
        return Confidence::Clear;
    }
    return has_lead_in && use.commands.size() > 1 ? Confidence::Some : Confidence::None;
}

/// Reads the strings in quotes, and takes the rest of each line for its head.
class QuotedText final : public CaptureParser {
public:
    void parse(std::string_view line, Records& out) override {
        if (is_remark(line)) {
            return;
        }
        const std::vector<QuotedString> strings = strings_in(line);
        const auto [first, last] = data_strings(line, strings);
        const std::size_t start = first < last ? strings[first].start : line.size();
        const std::string_view after = line.substr(first < last ? strings[last - 1].end : 0);
        if (contains(after, "\\") || contains(line.substr(0, start), "\\x")) {
            throw InputError("a string has no end or an unknown escape, or there are several",
                             "put one whole string on each line");
        }
        const LineHead head = read_head(line.substr(0, start));
        const bool has_escape = contains(line.substr(start), "\\");
        if (has_escape && !usual_label_) {
            usual_label_ = head.label;
        }
        if (first == last || (!has_escape && head.label != usual_label_.value_or(head.label))) {
            if (usual_label_ && !head.shape.empty()) {
                skipped_.raise(out,
                               fmt::format("{} is passed over, as are later lines without bytes",
                                           quoted_excerpt(line)));
            }
            return;
        }
        Record record{.time = head.time, .channel = head.channel(), .is_one_of_two_ways = true};
        for (std::size_t i = first; i < last; ++i) {
            append(record.bytes, strings[i].bytes);
        }
        if (after.starts_with("...")) {
            record.loss = "'...' stands for some that the tool left out; have it print all of them";
        } else if (has_any_of(after, "+*%")) {
            throw InputError(fmt::format("{} cannot be worked out", quoted_excerpt(after)),
                             "print the value, and give that");
        }
        out.push_back(std::move(record));
    }

private:
    /// The range of the string with an escape, or else the last, and of those listed with it.
    static std::pair<std::size_t, std::size_t> data_strings(
        std::string_view line, const std::vector<QuotedString>& strings) {
        if (strings.empty()) {
            return {0, 0};
        }
        const auto gap_before = [&](std::size_t i) {
            return line.substr(strings[i - 1].end, strings[i].start - strings[i - 1].end);
        };
        const auto has_escape = [&](const QuotedString& each) {
            return contains(line.substr(each.start, each.end - each.start), "\\");
        };
        std::size_t first =
            std::find_if(strings.begin(), strings.end() - 1, has_escape) - strings.begin();
        std::size_t last = first + 1;
        // Outside brackets, commas separate a table's cells, of which only one is data.
        const bool is_list = has_any_of(line.substr(0, strings[0].start), "[(");
        const std::string_view joiners = is_list ? " +b," : " +b";
        while (first > 0 && consists_of(gap_before(first), joiners)) {
            --first;
        }
        while (last < strings.size() && consists_of(gap_before(last), joiners)) {
            ++last;
        }
        return {first, last};
    }

    std::optional<std::string> usual_label_;
    SingleDoubt skipped_;
};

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

/// Reads whole lines as data, but for a time or direction in front.
class BareText final : public CaptureParser {
public:
    explicit BareText(const EscapeUse& use)
        : notation_(use.notation),
          has_stamps_(stamp_size(use.first_line.substr(0, use.first_escape)) > 0),
          names_form_feed_(use.has_names),
          has_hex_(use.has_hex),
          shows_line_feeds_(use.shows_line_feeds) {}

    void parse(std::string_view line, Records& out) override {
        // cat -v leaves line feeds as they are.
        const bool ends_are_data =
            notation_ == Notation::Caret && !shows_line_feeds_ && !has_stamps_;
        if (line.empty() && !ends_are_data) {
            return;
        }
        if (line.ends_with(' ')) {
            spaces_.raise(out, "spaces at the end of a line are taken for data");
        }
        const std::size_t stamp = has_stamps_ ? stamp_size(line) : 0;
        if (stamp > 0) {
            head_ = read_head(line.substr(0, stamp));
        }
        Record record{.bytes = unescaped(line.substr(stamp), out),
                      .time = head_.time,
                      .channel = head_.channel(),
                      .is_one_of_two_ways = true};
        const bool has_escape = record.bytes.size() < line.size() - stamp;
        const bool starts_with_words = !record.bytes.empty() && line.size() > stamp &&
                                       record.bytes[0] == static_cast<Byte>(line[stamp]);
        if (lines_++ == 0 && starts_with_words) {
            words_.raise(out, fmt::format("all of {} is taken for data; remove any title or label",
                                          quoted_excerpt(line.substr(stamp))));
        } else if (has_stamps_ && stamp == 0 && !has_escape) {
            words_.raise(out, fmt::format("{} is taken for data; remove it if it is a message",
                                          quoted_excerpt(line)));
        }
        if (ends_are_data) {
            record.bytes.push_back('\n');
            if (line.empty()) {
                line_ends_.raise(out, "each blank line is taken for a line feed");
            }
        } else if (lines_ > 1 && !shows_line_feeds_ && !has_stamps_) {
            line_ends_.raise(out, "line ends are not taken for data; spell out any that were sent");
        }
        out.push_back(std::move(record));
    }

private:
    /// Such as <1G> among <1B> and <40>.
    std::optional<std::string_view> spoiled_escape(std::string_view text) const {
        const std::string_view opener = opener_of(notation_);
        for (std::size_t at = text.find(opener); at != nowhere; at = text.find(opener, at + 1)) {
            std::string_view rest = text.substr(at);
            const std::string_view start = rest.substr(0, opener.size() + 2);
            const auto byte = take_escape(rest, notation_);
            const bool is_whole = byte && text.size() - at - rest.size() >= start.size();
            if (!is_whole && has_digit(start)) {
                return start;
            }
        }
        return std::nullopt;
    }

    Bytes unescaped(std::string_view text, Records& out) {
        constexpr Byte form_feed = 0x0C;
        Bytes bytes;
        for_each_part(
            text, notation_,
            [&](std::string_view spelling, Byte byte) {
                const bool is_name =
                    names_form_feed_ && spelling.size() == 4 && spelling.substr(1, 2) == "FF";
                if (is_name && has_hex_) {
                    form_feed_.raise(out,
                                     fmt::format("{} is taken for the form feed, 0CH, though it "
                                                 "could be FFH",
                                                 spelling));
                }
                bytes.push_back(is_name ? form_feed : byte);
            },
            [&](char character) { bytes.push_back(static_cast<Byte>(character)); });
        if (const auto word = spoiled_escape(text)) {
            spoiled_.raise(out, fmt::format("{} is no escape, and is taken for characters",
                                            quoted_excerpt(*word)));
        }
        return bytes;
    }

    Notation notation_;
    bool has_stamps_;
    bool names_form_feed_;
    bool has_hex_;
    bool shows_line_feeds_;
    LineHead head_;
    std::uint64_t lines_ = 0;
    SingleDoubt spaces_;
    SingleDoubt words_;
    SingleDoubt line_ends_;
    SingleDoubt form_feed_;
    SingleDoubt spoiled_;
};

std::unique_ptr<CaptureParser> make_escaped_text_parser(const CaptureSample& opening) {
    const EscapeUse use = likeliest_notation(opening.lines);
    if (is_in_quotes(use)) {
        return std::make_unique<QuotedText>();
    }
    return std::make_unique<BareText>(use);
}

}  // namespace

CaptureFormat escaped_text_format() {
    return {.name = "escaped",
            .confidence = confidence_in_escaped_text,
            .make_parser = make_escaped_text_parser,
            .kind = FormatKind::General};
}

}  // namespace vfd
