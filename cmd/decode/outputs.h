#pragma once

#include <memory>

#include "common/console.h"
#include "common/screen_files.h"
#include "vfd/base/output_file.h"
#include "vfd/capture/capture_reader.h"
#include "vfd/trace/listing.h"
#include "vfd/trace/player.h"
#include "vfd/trace/stats.h"

namespace vfd::cmd {

/// What vfd-decode is asked to write.
struct OutputOptions {
    ScreenFiles files;
    bool json = false;
    bool screen = false;
    bool raw = false;
    bool stats = false;
    bool frames = false;
    bool power_up = false;
    double limit_seconds = 10;

    explicit OutputOptions(CommandLine& line);

    /// Throws UsageError if two want standard output, or --power-up has nothing to act on.
    void settle();

    bool is_only_raw() const { return raw && !files.any(); }
    bool wants_listing() const {
        return !json && !screen && !raw && !stats && !frames && !files.any();
    }
};

/// Passes a trace to each of the outputs that were asked for.
class Outputs final : public TraceSink {
public:
    static constexpr std::size_t buffer_size = std::size_t{64} * 1024;

    /// All the references must outlive it.
    Outputs(const OutputOptions& options, const Model& model, const TraceHeading& heading, int baud,
            const Console& console);

    void captured(const Chunk& chunk);
    void item(const Item& item, const Modes& modes, const std::optional<Duration>& time) override;
    void short_items(const ShortItems& items, const Modes& modes) override;
    void remark(const Remark& remark, std::optional<Duration> time) override;

    /// A live source has no more for now.
    void pause();
    void finish();

private:
    void flush();
    void warn(const std::string& message);
    void warn(std::uint64_t offset, const Finding& finding);
    Player::ShowFrame frame_writer();
    void restart_module();

    const OutputOptions* options_;
    const Console* console_;
    TextBuffer text_;
    std::unique_ptr<TraceSink> listing_;
    ItemFindings findings_;
    std::optional<Stats> stats_;
    std::optional<OutputFile> frames_;
    std::optional<Player> player_;
    std::string last_warning_;
    int warnings_ = 0;
};

}  // namespace vfd::cmd
