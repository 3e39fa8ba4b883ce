#include "vfd/base/error.h"

#include <cctype>
#include <system_error>

namespace vfd {

std::string system_message(int number) {
    std::string message = std::generic_category().message(number);
    message[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(message[0])));
    return message;
}

}  // namespace vfd
