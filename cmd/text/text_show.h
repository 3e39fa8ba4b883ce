#pragma once

#include <functional>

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
    virtual void finish(const std::u32string& open_line) = 0;
};

/// Gathers lines into screens, each of which a form feed ends.
class Screens final : public TextShow {
public:
    using Show = std::function<void(std::span<const std::u32string> lines)>;

    /// What becomes of the lines past the most that a screen takes.
    enum class Excess { KeepOne, Refuse };

    Screens(std::size_t most_lines, Excess excess, Show show)
        : most_lines_(most_lines), excess_(excess), show_(std::move(show)) {}

    void take(ScreenSplitter::Event event, const std::u32string& line) override;
    void finish(const std::u32string& open_line) override;

private:
    std::size_t most_lines_;
    Excess excess_;
    Show show_;
    std::vector<std::u32string> lines_;
    bool has_shown_ = false;
};

/// Scrolls lines up like a terminal.
class Follower final : public TextShow {
public:
    /// `layout` must outlive it.
    Follower(Layout& layout, std::function<void(Page)> show)
        : layout_(&layout), show_(std::move(show)) {}

    void take(ScreenSplitter::Event event, const std::u32string& line) override;
    void pause(const std::u32string& open_line) override;
    void finish(const std::u32string& open_line) override;

private:
    std::vector<Row> with_line(const std::u32string& line);
    void show(const std::vector<Row>& rows);

    Layout* layout_;
    std::function<void(Page)> show_;
    std::vector<Row> rows_;
    bool shows_open_line_ = false;
    bool has_shown_ = false;
};

}  // namespace vfd::cmd
