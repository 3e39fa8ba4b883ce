#pragma once

#include <deque>
#include <string>
#include <utility>

#include "common/console.h"
#include "text/text_show.h"
#include "vfd/base/duration.h"
#include "vfd/base/input_file.h"
#include "vfd/base/text_decoder.h"

namespace vfd::cmd {

/// Whether text is live. Live text outlasts a bad byte or an endless line, with one warning;
/// other text is refused for them.
enum class Liveness {
    Live,
    LiveIfScreens,  ///< A pipe, which is live if it has a form feed or a clear.
    Whole,
};

/// Reads text as it arrives. Throws InputError.
class TextReader {
public:
    /// `input` and `console` must outlive it.
    TextReader(ByteSource& input, const std::string& encoding, Liveness liveness,
               ScreenSplitter::ScreenEnd screen_end, const Console& console)
        : input_(&input),
          console_(&console),
          decoder_(encoding, TextDecoder::OnInvalid::Replace),
          liveness_(liveness),
          splitter_(screen_end) {}

    void read_into(TextShow& show);

    /// True if another whole screen has come that the show has not yet been given. It does not
    /// wait.
    bool has_next_screen();

    /// True if no more text can come, or no more can be held, as with a file. Once it has found
    /// that the writer is still at work, it stays false until the last screen.
    bool has_all_input();

    /// True if it has had to wait for text since the last call.
    bool take_has_waited() { return std::exchange(has_waited_, false); }

private:
    /// Notices text that seems to end its lines with a carriage return alone, as old Macs did.
    class LoneReturns {
    public:
        void take(char32_t character);
        bool end_every_line() const { return returns_ > 1 && last_ == '\r' && !is_ruled_out_; }

    private:
        char32_t last_ = 0;
        std::size_t returns_ = 0;
        bool is_ruled_out_ = false;
    };

    /// How the end of a screen is known. After a clear nothing marks it, but the writer goes quiet.
    enum class Ending { Unknown, ByQuiet, ByFormFeed };

    void read_some();
    void await_text(TextShow& show);
    Duration time_until_quiet(bool has_text) const;
    void read_ahead();
    bool is_full() const { return unread_.size() >= ScreenSplitter::longest_line; }
    void take(char32_t character, TextShow& show);
    void report_bad_byte();
    void report_nul();
    void report_long_line();

    ByteSource* input_;
    const Console* console_;
    TextDecoder decoder_;
    Liveness liveness_;
    ScreenSplitter splitter_;
    LoneReturns lone_returns_;
    std::deque<char32_t> unread_;
    Ending ending_ = Ending::Unknown;
    Duration last_read_{};
    bool has_waited_ = false;
    bool ended_ = false;
    bool writer_was_at_work_ = false;
    bool has_reported_bad_byte_ = false;
    bool has_reported_nul_ = false;
    bool has_reported_long_line_ = false;
};

}  // namespace vfd::cmd
