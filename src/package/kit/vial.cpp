#include <string>
#include <vector>

int vial(int K, int C, std::string &tipo, std::vector<int> &cuantos, std::vector<int> &pos, std::string &queHay) {
    // Tu solución va acá. No escribas otra función main: ya hay una.
    return 0;
}
