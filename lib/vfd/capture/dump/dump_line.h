#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/capture/dump/byte_run.h"
#include "vfd/capture/dump/line_head.h"

// Reading one line of a dump from any tool: a head, then bytes, then perhaps the bytes as text.

namespace vfd {

/// The column of a table that its header calls the data.
struct DataColumn {
    std::string header;
    char separator = ',';
    std::size_t index = 0;
};

/// What the lines of one dump have in common.
struct DumpLayout {
    RunRules rules;
    std::optional<DataColumn> data_column;
    std::optional<std::size_t> usual_start;  ///< The word at which most of the bytes start.
    LineHead usual_head;                     ///< What stands in front of those.
    bool head_repeats = false;               ///< So it is no slip of the hand.
    /// Not empty if the word in front of the bytes counts the bytes so far, in one of these.
    std::vector<int> offset_bases;

    bool has_offsets() const { return !offset_bases.empty(); }
};

/// It refers to its text, and its runs refer to its words.
struct DumpLine {
    DumpLine(std::string_view line, const DumpLayout& layout);
    DumpLine(DumpLine&&) = default;

    std::string_view text;
    std::vector<DumpWord> words;  ///< None for a remark.
    ByteRun run;                  ///< The likeliest place for its bytes. It may be empty.
    std::vector<ByteRun> earlier_runs;
    LineHead head;          ///< Of a line without data, this is all of it.
    bool has_data = false;  ///< Else it is a title, a heading or a message, and `run` mere numbers.

    /// The word in front of the bytes, or empty.
    std::string_view last_head_word() const {
        return run.first == 0 ? std::string_view() : words[run.first - 1].text;
    }
    /// A word that touches the bytes and is probably one with a slip in it, such as 0O or 0x1G.
    std::optional<std::string_view> slip(const DumpLayout& layout) const;
};

/// True for a line that numbers the columns: 00 01 02 and so on.
bool is_ruler(DumpWords words);

/// How much of its line `run` accounts for, in characters. An address or a time can be as long as
/// the bytes, so a run counts for less if other words follow it.
std::size_t weight_of(const ByteRun& run);

}  // namespace vfd
