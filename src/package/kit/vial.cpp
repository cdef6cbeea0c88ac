#include <string>
#include <vector>

int vial(int K, int C, std::string &tipo, std::vector<int> &cuantos, std::vector<int> &pos, std::string &queHay) {
    // Tu solución va acá. No escribas una función main: la tiene el evaluador.
    return 0;
}
