#include "vfd/capture/dump/dump_counters.h"

#include <algorithm>
#include <map>

namespace vfd {
namespace {

/// A word that may be a counter, and how many bytes follow it on its line.
struct Count {
    std::string_view word;
    std::size_t bytes = 0;
};

using Counts = std::span<const Count>;

/// With so many digits, a word hardly ever behaves as a counter by chance.
constexpr std::size_t narrowest_counter = 4;

/// True if most steps from one word to the next are the bytes between them. A step of several
/// whole lines counts too: it is an offset still, and the loss is reported later.
bool step_as_offsets(Counts counts, int base) {
    constexpr std::size_t shortest_full_line = 8;
    constexpr std::size_t most_lost_lines = 8;
    std::size_t steps = 0;
    std::size_t good_steps = 0;
    for (std::size_t i = 1; i < counts.size(); ++i) {
        const auto last = offset_value(counts[i - 1].word, base);
        const auto here = offset_value(counts[i].word, base);
        const std::size_t bytes = counts[i - 1].bytes;
        if (here && *here == offset_value(counts.front().word, base)) {
            continue;  // A new block starts.
        }
        ++steps;
        if (!last || !here) {
            continue;
        }
        const std::uint64_t step = *here - *last;
        // A time may step by a multiple too, but it is decimal, and seldom padded.
        const bool may_skip = base == 16 || counts.front().word.starts_with('0');
        const bool skips_lines = may_skip && *here > *last && bytes >= shortest_full_line &&
                                 *last % bytes == 0 && step % bytes == 0 &&
                                 step / bytes <= most_lost_lines;
        good_steps += (step == bytes && bytes > 1) || skips_lines ? 1 : 0;
    }
    return 2 * good_steps > steps;
}

bool are_offsets(Counts counts) {
    return step_as_offsets(counts, 16) || step_as_offsets(counts, 10) || step_as_offsets(counts, 8);
}

/// True for 0000 and then round numbers. If those do not follow the bytes, bytes were lost.
bool are_written_as_offsets(Counts counts) {
    const auto is_round = [](const Count& count) {
        return count.word.size() >= narrowest_counter &&
               offset_value(count.word, 16).value_or(1) % 4 == 0;
    };
    return offset_value(counts.front().word, 16) == 0U &&
           std::all_of(counts.begin(), counts.end(), is_round);
}

/// True if `test(earlier, later)` holds for every two neighbours, read in decimal.
template <class Test>
bool all_steps(Counts counts, Test test) {
    for (std::size_t i = 0; i < counts.size(); ++i) {
        const auto here = offset_value(counts[i].word, 10);
        if (!here || (i > 0 && !test(*offset_value(counts[i - 1].word, 10), *here))) {
            return false;
        }
    }
    return true;
}

bool are_lengths(Counts counts) {
    const auto is_length = [](const Count& count) {
        return offset_value(count.word, 10) == count.bytes ||
               offset_value(count.word, 16) == count.bytes;
    };
    return std::all_of(counts.begin(), counts.end(), is_length);
}

/// True if the word is not written as the bytes after it are: in its width, or in the gap.
bool stands_apart(const DumpLine& line, std::size_t column) {
    if (column < line.run.first) {
        return true;
    }
    const DumpWords rest = DumpWords(line.words).subspan(column + 1, line.run.end - column - 1);
    if (rest.empty()) {
        return false;
    }
    const std::size_t width = line.words[column].text.size();
    const auto is_narrower = [&](const DumpWord& word) { return word.text.size() < width; };
    const bool is_wider = std::all_of(rest.begin(), rest.end(), is_narrower);
    const bool is_before_groups = rest.size() > 1 && rest[0].text.size() > width &&
                                  rest[0].text.size() == rest[1].text.size();
    const bool has_other_gap =
        rest.size() > 2 && rest[0].gap != rest[1].gap && rest[1].gap == rest[2].gap;
    const bool is_lone_zero = offset_value(line.words[column].text, 16) == 0U &&
                              (rest[0].text.size() != width || rest[0].gap != " ");
    return (width >= narrowest_counter && (is_wider || is_before_groups || is_lone_zero)) ||
           has_other_gap;
}

std::vector<Count> counts_in(std::span<const DumpLine> lines, std::size_t column) {
    std::vector<Count> counts;
    for (const DumpLine& line : lines) {
        Count count{line.words[column].text, line.run.bytes.size()};
        if (column == line.run.first) {
            Bytes own;
            append_spelled(own, count.word, Spelling::Hex);
            const bool is_one_byte = line.run.bytes.size() == line.run.word_count();
            count.bytes -= is_one_byte ? 1 : own.size();
        }
        counts.push_back(count);
    }
    return counts;
}

/// False if the heads differ in length, so that this word is a byte on some lines only.
bool is_one_column(std::span<const DumpLine> lines, Counts counts, std::size_t column) {
    const auto is_in_run = [&](const DumpLine& line) { return line.run.first == column; };
    const auto is_unlike_next = [](const Count& count, const Count& next) {
        const auto value = offset_value(count.word, 16);
        const auto next_value = offset_value(next.word, 16);
        return !value || !next_value || (*next_value < *value && *next_value != 0) ||
               count.word.starts_with("0x") != next.word.starts_with("0x");
    };
    return std::all_of(lines.begin(), lines.end(), is_in_run) ||
           std::adjacent_find(counts.begin(), counts.end(), is_unlike_next) == counts.end();
}

bool is_surely_a_counter(Counts counts, bool is_apart) {
    const std::string_view first = counts.front().word;
    const bool is_wide = first.size() >= narrowest_counter;
    const bool starts_at_zero = offset_value(first, 16) == 0U;
    if (are_offsets(counts)) {
        return is_apart || is_wide || (starts_at_zero && counts.front().bytes % 4 == 0);
    }
    const bool is_padded = is_wide && (starts_at_zero || first.starts_with("00"));
    const bool never_falls = all_steps(counts, [](auto last, auto here) { return here >= last; });
    return is_apart && (is_padded || (never_falls && counts.size() > 1));
}

bool is_probably_a_counter(Counts counts, bool is_always_apart) {
    // The first bytes of so many lines seldom behave like this by chance.
    constexpr std::size_t lines_for_a_pattern = 3;
    constexpr std::size_t lines_for_a_trend = 6;
    const bool numbers_lines =
        all_steps(counts, [](auto last, auto here) { return here == last + 1; });
    const bool rises = all_steps(counts, [](auto last, auto here) { return here > last; });
    const std::string_view first = counts.front().word;
    const bool is_time =
        first.size() >= narrowest_counter && all_steps(counts, [](auto, auto) { return true; });
    const bool is_address = first.size() > narrowest_counter && first.ends_with('0');
    return (counts.size() >= lines_for_a_pattern && (numbers_lines || are_lengths(counts))) ||
           (counts.size() >= lines_for_a_trend && (rises || are_offsets(counts))) ||
           (is_always_apart && (is_time || is_address));
}

}  // namespace

Counter counter_in(std::span<const DumpLine> lines, std::size_t column) {
    const std::vector<Count> counts = counts_in(lines, column);
    // Some may have no bytes after them: the offset that ends a dump, or a line in another
    // spelling.
    const auto is_alone = [](const Count& count) { return count.bytes == 0; };
    const std::size_t alone = std::count_if(counts.begin(), counts.end(), is_alone);
    const bool is_wide = counts.front().word.size() >= narrowest_counter;
    if (is_alone(counts.front()) || (alone > 1 && !is_wide) ||
        !is_one_column(lines, counts, column)) {
        return Counter::No;
    }
    const std::size_t apart = std::count_if(lines.begin(), lines.end(), [&](const DumpLine& line) {
        return stands_apart(line, column);
    });
    if (is_surely_a_counter(counts, apart > 0)) {
        return Counter::Yes;
    }
    return is_probably_a_counter(counts, apart == lines.size()) ? Counter::Probably : Counter::No;
}

bool have_offsets(std::span<const DumpLine> lines) {
    std::map<std::string, std::vector<Count>> by_channel;
    for (const DumpLine& line : lines) {
        by_channel[line.head.channel()].push_back({line.last_head_word(), line.run.bytes.size()});
    }
    const auto has_them = [](const auto& channel) {
        return are_offsets(channel.second) || are_written_as_offsets(channel.second);
    };
    return std::any_of(by_channel.begin(), by_channel.end(), has_them);
}

}  // namespace vfd
