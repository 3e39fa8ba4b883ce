#pragma once

#include <string_view>
#include <vector>

#include "vfd/capture/dump/dump_words.h"

// Finding bytes in one line, without knowing the others.

namespace vfd {

/// Fewer bytes than this can agree with a text column or an offset by chance.
inline constexpr std::size_t beyond_chance = 4;

/// What follows the bytes on a line.
enum class Tail {
    Nothing,    ///< But for punctuation, a comment, or the bytes of the other direction.
    Text,       ///< The same bytes again, as characters or in another spelling.
    ShortText,  ///< A text column with the right letters, but fewer characters than there are
                ///< bytes.
    Words,      ///< Anything else.
};

/// Neighbouring words that all spell bytes.
struct ByteRun {
    std::size_t first = 0;  ///< The index of its first word.
    DumpWords words;
    Bytes bytes;
    std::string_view before;  ///< All of the line in front of it.
    std::string_view after;
    Tail tail = Tail::Nothing;
    std::size_t confirmed_bytes = 0;  ///< By the tail, each in its own place.

    std::size_t end() const { return first + words.size(); }
    /// True if it ends its line, or a bracket closes it.
    bool is_closed() const { return tail != Tail::Words || after.starts_with(']'); }
    /// True if some word can be nothing but hex.
    bool is_unmistakable() const;
};

struct RunRules {
    Spelling spelling = Spelling::Hex;
    /// So many words at the start of a line count lines, bytes or time.
    std::size_t counter_words = 0;
    /// Each line has one byte, and then the same byte in another spelling.
    bool repeats_byte = false;
};

/// The runs among `words`, which are those of `line`. Only the last may end in other than Words.
std::vector<ByteRun> find_runs(std::string_view line, DumpWords words, const RunRules& rules);

/// True if `text` has the same letters and digits as `bytes`, in the same order.
bool shows_same_letters(std::string_view text, ByteSpan bytes);

}  // namespace vfd
