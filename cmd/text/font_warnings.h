#pragma once

#include <set>
#include <string>

#include "common/console.h"
#include "vfd/font/fallback_fonts.h"
#include "vfd/font/shaper.h"

namespace vfd::cmd {

/// Says what the fonts cannot show, and what would help. Each remedy is given once.
class FontWarnings {
public:
    /// Both must outlive it.
    FontWarnings(const Console& console, const FallbackFonts& fallbacks)
        : console_(&console), fallbacks_(&fallbacks) {}

    void report(const Shortfalls& shortfalls);

private:
    void report_missing(const std::set<char32_t>& missing);
    void report_lost_accents(const std::set<char32_t>& letters);
    void warn_once(const std::string& cause, const std::string& remedy);

    const Console* console_;
    const FallbackFonts* fallbacks_;
    std::set<std::string> given_;
};

}  // namespace vfd::cmd
