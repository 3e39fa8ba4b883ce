#include "decode/outputs.h"

#include <fmt/core.h>

#include <utility>

#include "vfd/trace/json_listing.h"

namespace vfd::cmd {

OutputOptions::OutputOptions(CommandLine& line) : files(line) {
    line.flag("--screen", screen, "show the last screen as text");
    line.flag("--power-up", power_up, "show the screen after this stream and a restart")
        .details(
            "This previews a stream that stores macros, on a module whose EEPROM was empty and "
            "unlocked. It acts on `--screen`, `--png`, `--pbm` and `--frames`, and alone it "
            "implies `--screen`.");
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

void OutputOptions::settle() {
    screen = screen || (power_up && wants_listing());
    if (power_up && !screen && !frames && !files.any()) {
        throw UsageError("--power-up acts only on a picture of the screen",
                         "give --screen, --png, --pbm or --frames");
    }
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
    }
    if (options.frames || options.screen || options.files.any()) {
        player_.emplace(model, options.power_up ? nullptr : frame_writer());
        player_->emulator().hooks.notice = [this](const std::string& message) { warn(message); };
    }
}

Player::ShowFrame Outputs::frame_writer() {
    if (!frames_) {
        return nullptr;
    }
    return [this](const Bitmap& screen) {
        frames_->write(to_pbm(options_->files.mounting.turn(screen)));
    };
}

void Outputs::captured(const Chunk& chunk) {
    if (stats_ && chunk.port != nullptr && chunk.port->settings && chunk.port->settings->baud) {
        stats_->set_baud(*chunk.port->settings->baud);
    }
    if (options_->raw && !chunk.from_module) {
        text_ += as_text(chunk.bytes);
    }
}

void Outputs::item(const Item& item, const Modes& modes, const std::optional<Duration>& time) {
    if (listing_) {
        listing_->item(item, modes, time);
    } else if (is_flagged(item)) {
        warn(item.offset, findings_.of(item));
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

void Outputs::short_items(const ShortItems& items, const Modes& modes) {
    if (!listing_ || player_) {
        TraceSink::short_items(items, modes);
        return;
    }
    listing_->short_items(items, modes);
    if (text_.size() > buffer_size) {
        flush();
    }
}

void Outputs::remark(const Remark& remark, std::optional<Duration> time) {
    findings_.note(remark);
    if (listing_) {
        listing_->remark(remark, time);
    }
    if (player_) {
        player_->remark(remark, time);
    }
    // The cause of a garbled capture would be lost among the faults that it makes.
    if (remark.kind == Remark::Kind::Garbled) {
        console_->warn(remark.text);
    } else if ((remark.is_problem() || remark.is_note()) && !listing_) {
        warn(remark.offset, finding_of(remark));
    }
    if (text_.size() > buffer_size) {
        flush();
    }
}

void Outputs::warn(std::uint64_t offset, const Finding& finding) {
    warn(fmt::format("byte {0} ({0:04X} in the listing): {1}; {2}", offset, finding.message,
                     finding.remedy));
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
    print(text_.text());
    text_.cut_to(0);
}

void Outputs::pause() {
    if (frames_) {
        player_->catch_up();
    }
    flush();
}

void Outputs::restart_module() {
    Emulator& before = player_->emulator();
    if (!before.model().has(Feature::Eeprom)) {
        console_->warn(
            fmt::format("the {} stores nothing, so it starts dark", before.model().name));
    } else if (before.eeprom().macros[0].empty()) {
        console_->warn(
            "this stream stores no macro 0, so the module starts dark, or as an earlier run left "
            "it; vfd-macro --store 0 stores one");
    }
    before.hooks.missing_macro = [this](int number) {
        if (number != 0) {
            warn(fmt::format("macro {} runs at power-up, but this stream does not store it",
                             number));
        }
    };
    player_->restart(frame_writer());
}

void Outputs::finish() {
    flush();
    if (stats_) {
        print(stats_->report());
    }
    if (!player_) {
        return;
    }
    if (options_->power_up) {
        restart_module();
    }
    ScreenFiles files = options_->files;
    player_->finish(frames_ ? from_seconds(options_->limit_seconds) : Duration::zero());
    if (frames_) {
        frames_->commit();
        files.pbm.clear();
    }
    files.save(player_->emulator());
    if (options_->screen) {
        ScreenView().show(files.mounting.turn(player_->emulator().screen()),
                          player_->emulator().brightness());
    }
}

}  // namespace vfd::cmd
