"""Linear matroids: the player needs a basis of the span of her vectors."""

from collections.abc import Mapping
from fractions import Fraction
from math import gcd, isqrt, lcm
from typing import Any, Self

from ... import limits
from ...errors import GameError, about, quoted
from ...words import braced
from ..amounts import shown, to_amount, to_json_number
from ..fields import as_list, as_mapping, as_whole_number
from .base import Catalogue
from .matroid import IndependentSet, Matroid

_LARGEST_FIELD = 2**31


class Linear(Matroid):
    kind = "linear"
    required = ("vectors",)
    optional = ("field",)

    def __init__(self, vectors: Mapping[str, list[Fraction]], prime: int | None, order: tuple[str, ...]):
        self.vectors = vectors
        self.prime = prime
        self._whole = {element: _whole_multiple(vector, prime) for element, vector in vectors.items()}
        self.ground = tuple(element for element in order if any(self._whole[element]))

    @classmethod
    def read(cls, needs: Mapping[str, Any], catalogue: Catalogue) -> Self:
        written = as_mapping(needs["vectors"], '"vectors"')
        vectors: dict[str, list[Fraction]] = {}
        for element, entries in zip(
            catalogue.resources(list(written), '"vectors"'), written.values(), strict=True
        ):
            with about(f"the vector of {quoted(element)}"):
                vectors[element] = [to_amount(entry) for entry in as_list(entries, "it")]
                length, expected = len(vectors[element]), len(next(iter(vectors.values())))
                limits.at_most(length, limits.VECTOR_LENGTH, "entries")
                if length != expected:
                    raise GameError(f"it has {length} entries, but the first vector has {expected}")
        prime = _read_prime(needs["field"]) if "field" in needs else None
        return cls(vectors, prime, catalogue.ordered(vectors))

    def fields(self) -> dict[str, Any]:
        vectors = {element: list(map(to_json_number, vector)) for element, vector in self.vectors.items()}
        return {"vectors": vectors} | ({"field": self.prime} if self.prime else {})

    def describe(self) -> str:
        field = f"GF({self.prime})" if self.prime else "the rationals"
        return f"{self.rank} linearly independent vectors over {field}, from {braced(self.vectors)}"

    def empty_set(self) -> IndependentSet:
        return _Echelon(self._whole, self.prime)


def _read_prime(value: object) -> int:
    number = as_whole_number(value, '"field"')
    if not 2 <= number <= _LARGEST_FIELD or any(number % d == 0 for d in range(2, isqrt(number) + 1)):
        raise GameError(f'"field" must be a prime below 2^31, not {quoted(number)}')
    return number


def _whole_multiple(vector: list[Fraction], prime: int | None) -> list[int]:
    for entry in vector:
        if prime and entry.denominator % prime == 0:
            raise GameError(f"the entry {shown(entry)} has no value in the field of {prime} elements")
    scale = lcm(*(entry.denominator for entry in vector))
    return [int(entry * scale) % prime if prime else int(entry * scale) for entry in vector]


class _Echelon(IndependentSet):
    """Gaussian elimination without division."""

    def __init__(self, vectors: Mapping[str, list[int]], prime: int | None) -> None:
        self._vectors = vectors
        self._prime = prime
        self._rows: dict[int, list[int]] = {}

    def _reduced(self, element: str) -> list[int]:
        vector = self._vectors[element]
        for pivot, row in self._rows.items():
            if factor := vector[pivot]:
                vector = [row[pivot] * own - factor * other for own, other in zip(vector, row, strict=True)]
                if self._prime:
                    vector = [entry % self._prime for entry in vector]
                elif (common := gcd(*vector)) > 1:
                    vector = [entry // common for entry in vector]
        return vector

    def accepts(self, element: str) -> bool:
        return any(self._reduced(element))

    def add(self, element: str) -> None:
        vector = self._reduced(element)
        self._rows[next(index for index, entry in enumerate(vector) if entry)] = vector
