#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "vfd/font/layout.h"
#include "vfd/font/screen_splitter.h"

namespace vfd::cmd {

/// What becomes of text as it arrives.
class TextShow {
public:
    virtual ~TextShow() = default;

    virtual void take(ScreenSplitter::Event event, const std::u32string& line) = 0;
    /// The input has nothing more for now.
    virtual void pause(const std::u32string& /*open_line*/) {}
    /// The input has been quiet for so long that the screen that a clear started seems whole.
    virtual void settle(const std::u32string& open_line) = 0;
    virtual void finish(const std::u32string& open_line) = 0;
};

/// Gathers lines into screens, which form feeds end and clears start.
class Screens final : public TextShow {
public:
    /// Gives false if the screen gave way to more text before it was done, as a marquee does.
    using Show = std::function<bool(std::span<const std::u32string> lines)>;

    using Lines = std::vector<std::u32string>;

    /// What becomes of the lines past the most that a screen takes.
    enum class Excess { KeepOne, Refuse };

    Screens(std::size_t most_lines, Excess excess, Show show)
        : most_lines_(most_lines), excess_(excess), show_(std::move(show)) {}

    void take(ScreenSplitter::Event event, const std::u32string& line) override;
    void settle(const std::u32string& open_line) override;
    void finish(const std::u32string& open_line) override;

private:
    void add(const std::u32string& line);
    void show(Lines lines);

    std::size_t most_lines_;
    Excess excess_;
    Show show_;
    Lines lines_;
    std::optional<Lines> settled_;  ///< What has been shown of this screen.
    bool is_cleared_ = true;        ///< So the screen is to be shown even if it stays blank.
};

/// Scrolls lines up like a terminal.
class Follower final : public TextShow {
public:
    /// `layout` must outlive it.
    Follower(Layout& layout, std::function<void(Page)> show)
        : layout_(&layout), show_(std::move(show)) {}

    void take(ScreenSplitter::Event event, const std::u32string& line) override;
    void pause(const std::u32string& open_line) override;
    void settle(const std::u32string& open_line) override;
    void finish(const std::u32string& open_line) override { settle(open_line); }

private:
    std::vector<Row> with_line(const std::u32string& line);
    void show(const std::vector<Row>& rows);

    Layout* layout_;
    std::function<void(Page)> show_;
    std::vector<Row> rows_;
    bool shows_open_line_ = false;
    bool is_cleared_ = true;  ///< And nothing has been shown since.
};

}  // namespace vfd::cmd
