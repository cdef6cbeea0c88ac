// Lee un caso de la entrada estándar, llama a vial y escribe el resultado.
#include <iostream>
#include <string>
#include <vector>

int vial(int K, int C, std::string &tipo, std::vector<int> &cuantos, std::vector<int> &pos, std::string &queHay);

int main() {
    std::ios::sync_with_stdio(false);
    int K = 0, C = 0, T = 0, N = 0;
    std::cin >> K >> C >> T >> N;
    std::vector<int> cuantos, pos;
    std::string tipo, queHay;
    int numero = 0;
    char letra = 0;
    for (int i = 0; i < T && std::cin >> letra >> numero; i++) {
        tipo.push_back(letra);
        cuantos.push_back(numero);
    }
    for (int i = 0; i / 2 < N && std::cin >> numero >> letra; i++) {
        pos.push_back(numero);
        queHay.push_back(letra);
    }
    if (!std::cin) {
        std::cerr << "La entrada está incompleta o no tiene el formato del enunciado.\n";
        return 1;
    }
    std::cout << vial(K, C, tipo, cuantos, pos, queHay) << std::endl;
    return 0;
}
