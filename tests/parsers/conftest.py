import pytest

from sostav.scoring.bundled import suite


@pytest.fixture(scope="session")
def treebank(tmp_path_factory):
    """The suite's dependency trees as a CoNLL-U file."""
    blocks = []
    for case in suite():
        tree = case.dependencies
        rows = zip(
            case.segment.words, tree.lemmas, tree.upos, tree.feats, tree.heads, tree.deprels, strict=True
        )
        blocks += [
            "{}\t{}\t{}\t{}\t_\t{}\t{}\t{}\t_\t_".format(id, *row) for id, row in enumerate(rows, 1)
        ] + [""]
    path = tmp_path_factory.mktemp("treebank") / "suite.conllu"
    path.write_text("\n".join(blocks) + "\n", "utf-8")
    return path
