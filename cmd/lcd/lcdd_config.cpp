#include "lcd/lcdd_config.h"

#include <fmt/core.h>
#include <glob.h>

#include <algorithm>
#include <filesystem>
#include <memory>

#include "vfd/base/error.h"

namespace vfd::cmd {
namespace {

/// LCDd has no useful default for where its drivers are. Empty if they are not installed.
std::string driver_path_line() {
    glob_t found{};
    const std::unique_ptr<glob_t, void (*)(glob_t*)> owner(&found, ::globfree);
    if (::glob("/usr/{local/,}{lib/*,lib64,lib}/lcdproc/MtxOrb.so", GLOB_BRACE, nullptr, &found) !=
        0) {
        return {};
    }
    return fmt::format("DriverPath={}/\n",
                       std::filesystem::path(found.gl_pathv[0]).parent_path().string());
}

}  // namespace

std::string lcdd_config(const std::string& link, Size cells) {
    const std::string device = std::filesystem::absolute(link).string();
    const auto is_special = [](unsigned char c) { return c < ' ' || c == '"' || c == '\\'; };
    if (std::ranges::any_of(device, is_special)) {
        throw UsageError("--link: LCDd.conf cannot hold a quote, a backslash or a control code",
                         "choose a plainer path");
    }
    // Without OffBrightness, a client that dims the backlight would blank the display.
    return fmt::format(R"([server]
{}Driver=MtxOrb

[menu]
UpKey=Up
DownKey=Down
EnterKey=Enter
MenuKey=Escape

[MtxOrb]
Device="{}"
Size={}x{}
Type=vfd
hasAdjustableBacklight=yes
Brightness=1000
OffBrightness=250
KeyMap_A=Up
KeyMap_B=Down
KeyMap_C=Enter
KeyMap_D=Escape
)",
                       driver_path_line(), device, cells.width, cells.height);
}

}  // namespace vfd::cmd
