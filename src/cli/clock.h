#include "platform/program.h"
