def vial(K: int, C: int, tipo: str, cuantos: "list[int]", pos: "list[int]", queHay: str) -> int:
    # Tu solución va acá. No leas la entrada: ya está leída.
    return 0
