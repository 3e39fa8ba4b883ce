#include "decode/outputs.h"

#include <fmt/core.h>

#include <utility>

#include "vfd/trace/json_listing.h"

namespace vfd::cmd {

OutputOptions::OutputOptions(CommandLine& line) : files(line) {
    line.flag("--screen", screen, "show the last screen as text");
    line.group("Other outputs");
    line.flag("--frames", frames,
              "write every successive screen as multi-image PBM, to --pbm or standard output");
    line.real("--limit", "SECONDS", limit_seconds, 0, 3600,
              "how long --frames plays an endless effect (default: 10)")
        .details("The time counts from the last byte.");
    line.flag("--json", json, "list as one JSON object a line").common();
    line.flag("--stats", stats, "show bytes and time by command").common();
    line.flag("--raw", raw, "write the captured bytes themselves");
}

void OutputOptions::check() const {
    const bool frames_on_output = frames && files.pbm.empty();
    int on_output = files.count_on_output();
    for (const bool wants_it : {json, screen, raw, stats, frames_on_output}) {
        on_output += wants_it ? 1 : 0;
    }
    if (on_output > 1) {
        throw UsageError("only one kind of output can go to standard output");
    }
    if (raw || frames_on_output) {
        refuse_binary_on_window(raw ? "captured bytes" : "a picture file");
    }
    files.check();
}

Outputs::Outputs(const OutputOptions& options, const Model& model, const TraceHeading& heading,
                 int baud, const Console& console)
    : options_(&options), console_(&console) {
    if (options.json) {
        listing_ = std::make_unique<JsonListing>(model, heading, text_);
    } else if (options.wants_listing()) {
        listing_ = std::make_unique<Listing>(model, heading, text_);
    }
    if (options.stats) {
        stats_.emplace(model, baud);
    }
    if (options.frames) {
        frames_.emplace(options.files.pbm.empty() ? "-" : options.files.pbm);
        player_.emplace(model, [this](const Bitmap& screen) { frames_->write(to_pbm(screen)); });
    } else if (options.screen || options.files.any()) {
        player_.emplace(model);
    }
    if (player_) {
        player_->emulator().hooks.notice = [this](const std::string& message) { warn(message); };
    }
}

void Outputs::captured(const Chunk& chunk) {
    if (options_->raw && !chunk.from_module) {
        text_ += as_text(chunk.bytes);
    }
}

void Outputs::item(const Item& item, const Modes& modes, const std::optional<Duration>& time) {
    if (listing_) {
        listing_->item(item, modes, time);
    } else if (is_flagged(item)) {
        warn(fmt::format("byte {}: {}", item.offset, problem_of(item)));
    }
    if (stats_) {
        stats_->item(item, modes, time);
    }
    if (player_) {
        player_->item(item, modes, time);
    }
    if (text_.size() > buffer_size) {
        flush();
    }
}

void Outputs::remark(const Remark& remark, std::optional<Duration> time) {
    if (listing_) {
        listing_->remark(remark, time);
    }
    // The cause of a garbled capture would be lost among the faults that it makes.
    if (remark.kind == Remark::Kind::Garbled) {
        console_->warn(remark.text);
    } else if (remark.is_problem() && !listing_) {
        warn(fmt::format("byte {}: {}", remark.offset, remark.text));
    }
    if (text_.size() > buffer_size) {
        flush();
    }
}

void Outputs::warn(const std::string& message) {
    constexpr int most_warnings = 8;
    if (message == last_warning_ || warnings_ > most_warnings) {
        return;
    }
    last_warning_ = message;
    ++warnings_;
    console_->warn(warnings_ > most_warnings ? "more follow; the listing shows them all" : message);
}

void Outputs::flush() {
    print(text_);
    text_.clear();
}

void Outputs::finish() {
    flush();
    if (stats_) {
        print(stats_->report());
    }
    if (!player_) {
        return;
    }
    ScreenFiles files = options_->files;
    player_->finish(frames_ ? from_seconds(options_->limit_seconds) : Duration::zero());
    if (frames_) {
        frames_->commit();
        files.pbm.clear();
    }
    files.save(player_->emulator());
    if (options_->screen) {
        ScreenView().show(player_->emulator().screen(), player_->emulator().brightness());
    }
}

}  // namespace vfd::cmd
