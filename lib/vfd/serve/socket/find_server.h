#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "vfd/serve/socket/channel.h"

namespace vfd {

/// The names in a greeting that are not options. Release 1.0 gives neither.
inline constexpr std::string_view identity_term = "identity";
inline constexpr std::string_view eeprom_term = "eeprom";

/// A server that has greeted us.
struct FoundServer {
    Channel channel;
    /// Its options' values by their long names, and the two above. None if it will answer nobody.
    std::map<std::string, std::string, std::less<>> terms;
    bool is_full = false;

    std::string term(std::string_view name) const {
        const auto found = terms.find(name);
        return found != terms.end() ? found->second : "none";
    }
    bool has_layers() const { return terms.contains(identity_term); }
    bool has_room_for(const Request& request) const {
        return !is_full || (!request.is_writer() && !terms.empty());
    }
};

/// Nothing if `port` has no server. Throws LinkError if that will not have us. `warn` may be empty.
std::optional<FoundServer> greet_server(const std::string& port,
                                        const std::function<void(const std::string&)>& warn);

/// The same for the socket of one name.
std::optional<FoundServer> greet_server_at(
    const std::string& name, const std::string& port,
    const std::function<void(const std::string&)>& warn = {});

/// Also true if it would not have us.
bool has_server(const std::string& port);

}  // namespace vfd
