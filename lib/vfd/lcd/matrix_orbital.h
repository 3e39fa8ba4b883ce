#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>

#include "vfd/base/duration.h"
#include "vfd/lcd/lcd_frame.h"

namespace vfd {

/// A Matrix Orbital character display of the type "vfd", as far as LCDd's MtxOrb driver uses one.
///
/// Nothing marks the end of a frame. One is whole when the line falls quiet, or when the next
/// begins, which LCDd always does by setting the brightness.
class MatrixOrbital {
public:
    /// Far longer than LCDd takes over a frame, and shorter than the 125 ms between two.
    static constexpr Duration frame_gap = 25ms;
    /// LCDd writes each command in one piece, so one that is unfinished for this long stays so.
    static constexpr Duration longest_command = 200ms;
    /// After this much quiet, LCDd has stopped.
    static constexpr Duration longest_pause = 2s;

    /// `warn` is called once at most, when the bytes are meant for another size or type.
    MatrixOrbital(Size cells, std::function<void(const std::string&)> warn);

    void feed(ByteSpan bytes);

    /// Says that nothing has come for so long.
    void note_quiet(Duration time);

    /// The newest whole frame, unless it has been taken.
    std::optional<LcdFrame> take_frame() { return std::exchange(whole_, std::nullopt); }

    /// What the display sends for a key, counted from 1. Nothing if LCDd knows no such key.
    static std::optional<Byte> code_of_key(long long key);

private:
    void put_character(Byte code);
    void run_command(Byte code, ByteSpan operands);
    void end_frame();
    void warn_once(const std::string& message);

    std::function<void(const std::string&)> warn_;
    Bytes command_;  ///< So far.
    LcdFrame frame_;
    Point cursor_;
    Byte last_code_ = 0;  ///< Of the command before this one.
    bool is_frame_open_ = false;
    std::optional<LcdFrame> whole_;
};

}  // namespace vfd
