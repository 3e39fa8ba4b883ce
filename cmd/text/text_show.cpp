#include "text/text_show.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/base/error.h"

namespace vfd::cmd {

using Event = ScreenSplitter::Event;

void Screens::take(Event event, const std::u32string& line) {
    if (event == Event::Line || !line.empty()) {
        add(line);
    }
    if (event == Event::Line) {
        return;
    }
    // A clear is mostly followed by text at once, so what is blank before it is not shown.
    if (event == Event::Screen || !std::all_of(lines_.begin(), lines_.end(), is_blank)) {
        show(lines_);
    }
    lines_.clear();
    settled_.reset();
    is_cleared_ = event == Event::Clear;
}

void Screens::add(const std::u32string& line) {
    if (excess_ == Excess::Refuse && lines_.size() >= most_lines_ && !is_blank(line)) {
        throw InputError(
            fmt::format("a screen has more than {} lines", most_lines_),
            "end each with a form feed; for endless lines there are --lines and --follow");
    }
    if (lines_.size() <= most_lines_) {
        lines_.push_back(line);
    } else if (!is_blank(line)) {
        lines_.back() = line;
    }
}

void Screens::show(Lines lines) {
    if (lines != settled_) {
        settled_ = show_(lines) ? std::optional(std::move(lines)) : std::nullopt;
    }
}

void Screens::settle(const std::u32string& open_line) {
    Lines lines = lines_;
    if (!open_line.empty()) {
        lines.push_back(open_line);
    }
    show(std::move(lines));
}

void Screens::finish(const std::u32string& open_line) {
    if (is_cleared_ || !is_blank(open_line) ||
        !std::all_of(lines_.begin(), lines_.end(), is_blank)) {
        take(Event::Screen, open_line);
    }
}

/// The last rows that fit, once `line` is added.
std::vector<Row> Follower::with_line(const std::u32string& line) {
    constexpr int most_rows_a_line = 256;
    std::vector<Row> rows = rows_;
    for (Row& row : layout_->rows_of(line, most_rows_a_line)) {
        rows.push_back(std::move(row));
    }
    while (!layout_->holds(rows)) {
        rows.erase(rows.begin());
    }
    return rows;
}

void Follower::show(const std::vector<Row>& rows) {
    show_(layout_->draw(rows));
    is_cleared_ = false;
}

void Follower::take(Event event, const std::u32string& line) {
    if (event == Event::Line) {
        rows_ = with_line(line);
        show(rows_);
    } else {
        pause(line);
        rows_.clear();
        is_cleared_ = is_cleared_ || event == Event::Clear;
    }
    shows_open_line_ = false;
}

void Follower::pause(const std::u32string& open_line) {
    // A line that was shown and has since been erased keeps its row.
    if (!open_line.empty() || shows_open_line_) {
        show(with_line(open_line));
        shows_open_line_ = true;
    }
}

void Follower::settle(const std::u32string& open_line) {
    pause(open_line);
    if (is_cleared_) {
        show({});
    }
}

}  // namespace vfd::cmd
