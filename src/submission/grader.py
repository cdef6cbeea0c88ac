import sys

from vial import vial


def main() -> None:
    """Lee un caso de la entrada estándar, llama a vial y escribe el resultado."""
    datos = sys.stdin.read().split()
    K, C, T = map(int, datos[:3])
    tipos = datos[4 : 4 + 2 * T]
    items = datos[4 + 2 * T :]
    cuantos = [int(numero) for numero in tipos[1::2]]
    pos = [int(numero) for numero in items[0::2]]
    print(vial(K, C, "".join(tipos[0::2]), cuantos, pos, "".join(items[1::2])))


main()
