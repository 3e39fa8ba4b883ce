#include "macro/test_card_options.h"

#include <fmt/format.h>
#include <unistd.h>

#include "common/live_playback.h"
#include "common/stream_output.h"
#include "vfd/test_card/test_card.h"

namespace vfd::cmd {
namespace {

std::string key_to(const PageTopic& topic) {
    std::string text = fmt::format("page {}: {}", topic.number, topic.subject);
    if (!topic.if_fails.empty()) {
        text += fmt::format("; if it fails, set '{}'", topic.if_fails);
    }
    if (!topic.if_passes.empty()) {
        text += fmt::format("; must pass for '{}'", topic.if_passes);
    }
    return text;
}

const CardPage& find_page(const TestCard& card, int number, const Model& model) {
    std::vector<int> numbers;
    for (const CardPage& page : card.pages) {
        if (page.topic.number == number) {
            return page;
        }
        numbers.push_back(page.topic.number);
    }
    throw UsageError(fmt::format("the {}'s test card has no page {}", model.name, number),
                     fmt::format("its pages are {}", fmt::join(numbers, ", ")));
}

bool output_is_file() {
    struct stat status {};
    return ::fstat(STDOUT_FILENO, &status) == 0 && S_ISREG(status.st_mode);
}

/// Shows screens one after another, each for page_time.
class SlideShow {
public:
    SlideShow(const TestCard& card, StreamOutput& output) : card_(&card), output_(&output) {}

    void show(ByteSpan screen) {
        if (!output_->is_preview() && (!card_->pause.empty() || output_is_file())) {
            output_->write(screen);
            output_->write(card_->pause);
            return;
        }
        // vfd-send reads again only once it has sent what it holds. So when it takes the last
        // byte, the rest is on the screen.
        write_and_await_reader(screen.first(screen.size() - 1));
        write_and_await_reader(screen.last(1));
        stop_.sleep_for(page_time);
    }

private:
    void write_and_await_reader(ByteSpan bytes) {
        constexpr Duration look_interval = 10ms;
        output_->write(bytes);
        while (playback_.has_backlog()) {
            stop_.sleep_for(look_interval);
        }
    }

    const TestCard* card_;
    StreamOutput* output_;
    StopSignal stop_{StopSignal::Also::ClosedOutput};
    LivePlayback playback_{stop_};
};

}  // namespace

TestCardOptions::TestCardOptions(CommandLine& line) {
    line.group("The test card");
    line.flag("--test-card", is_wanted_, "write pages that show which techniques a module can take")
        .details("Pipe them to `vfd-send`, and watch the module.")
        .common();
    line.integer("--page", "N", page_, 0, 99, "only this page of the test card, which then stays");
}

void TestCardOptions::check(bool has_other_work) const {
    if (page_ && !is_wanted_) {
        throw UsageError("--page needs --test-card");
    }
    if (is_wanted_ && has_other_work) {
        throw UsageError("--test-card does not go with a script, -e, --store or --erase");
    }
}

void TestCardOptions::show(const Model& model, Mounting mounting, const Console& console) const {
    const TestCard card = make_test_card(model);
    StreamOutput output(model);
    output.preview_as(mounting);
    if (mounting.is_upside_down) {
        console.note("the card is never turned; if its words are upright, set 'upside-down = no'");
    } else if (page_.value_or(0) == 0) {
        console.note("if the words are upside down, set 'upside-down = yes'");
    }
    if (page_) {
        const CardPage& page = find_page(card, *page_, model);
        console.note(key_to(page.topic));
        output.write(card.opening);
        output.write(page.stream);
        return;
    }
    console.note(
        "watch the module: page 4 passes if it asks 'Is 4 alone?' and nothing else is lit");
    for (const CardPage& page : card.pages) {
        console.note(key_to(page.topic));
    }
    if (card.pause.empty() && output_is_file()) {
        console.warn(fmt::format(
            "the {} cannot wait, so pages from a file will flash by; pipe them to vfd-send",
            model.name));
    }
    output.write(card.opening);
    SlideShow slides(card, output);
    slides.show(card.pages.front().stream);
    slides.show(card.legend);
    for (const CardPage& page : std::span(card.pages).subspan(1)) {
        slides.show(page.stream);
    }
    output.write(card.closing);
}

}  // namespace vfd::cmd
