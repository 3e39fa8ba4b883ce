#include "options/mounting_option.h"

#include <fmt/core.h>

namespace vfd::cmd {

Option add_mounting_option(CommandLine& line, Mounting& mounting, std::string_view effect) {
    return line
        .flag("--upside-down", mounting.is_upside_down,
              fmt::format("the module is mounted upside down, so {}", effect))
        .config_key();
}

}  // namespace vfd::cmd
