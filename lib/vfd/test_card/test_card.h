#pragma once

#include <string_view>
#include <vector>

#include "vfd/protocol/command.h"

// Pages that try our assumptions about firmware on a real module. Each draws by a technique, and
// then cancels the expected result with plain graphics, so only a wrong guess leaves anything.

namespace vfd {

/// What a page is about, and what its outcome means for the config file.
struct PageTopic {
    int number = 0;                 ///< The same on every model of a family.
    std::string_view assumption{};  ///< Its name in docs/dev/assumptions.md.
    std::string_view subject{};
    std::string_view if_fails{};   ///< A config line, or nothing.
    std::string_view if_passes{};  ///< A config line, once every page that names it has passed.
    bool is_compared = false;      ///< It passes if its two rows are alike, and not if it is blank.
};

struct CardPage {
    PageTopic topic;
    Bytes stream;  ///< It stands alone, and ends with the page on the screen.
};

struct TestCard {
    Bytes opening;  ///< Puts the module in a known state.
    /// The glass's edges, which is page 0, and then the experiments.
    std::vector<CardPage> pages;
    Bytes legend;  ///< Says how to read the experiments.
    Bytes closing;
    /// Has the module keep a screen for `page_time`. Empty if it has no command for that.
    Bytes pause;
};

/// Long enough to note a number, and short enough for the longest card to end within a minute.
inline constexpr Duration page_time = 3s;

/// Throws UsageError if the glass is too small.
TestCard make_test_card(const Model& model);

}  // namespace vfd
