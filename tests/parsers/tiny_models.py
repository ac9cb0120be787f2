"""Trains a tiny Stanza and a tiny spaCy model on a fifth of the suite: python tiny_models.py FOLDER"""

import json
import sys
from pathlib import Path

import spacy
import torch
from spacy.tokens import Doc
from spacy.training import Example
from stanza.models import lemmatizer, parser, tagger

import sostav
from sostav.grammar.convert import to_sentence
from sostav.scoring.bundled import suite

CASES = suite()[::5]


def train_stanza(folder):
    folder.mkdir()
    data = folder / "train.conllu"
    trees = (to_sentence(case.segment, case.dependencies, "given") for case in CASES)
    data.write_text("".join(sostav.dumps(tree, "conllu") for tree in trees), encoding="utf-8")
    network = """--lang ru --no_pretrain --no_char --hidden_dim 32 --deep_biaff_hidden_dim 32 --word_emb_dim 32
        --tag_emb_dim 8 --num_layers 1 --word_cutoff 1 --dropout 0 --word_dropout 0 --optim adam --lr 0.02
        --max_steps 80 --eval_interval 80"""
    steps = {
        "pos": (tagger, f"{network} --composite_deep_biaff_hidden_dim 8 --batch_size 50"),
        "lemma": (lemmatizer, "--dict_only"),
        "depparse": (parser, f"{network} --no_checkpoint --batch_size 300"),
    }
    for name, (module, options) in steps.items():
        files = ["--train_file", data, "--eval_file", data, "--save_dir", folder / "ru" / name]
        module.main(
            [*map(str, files), *f"--shorthand ru_tiny --save_name tiny.pt --device cpu {options}".split()]
        )
    (folder / "ru/tokenize").mkdir()
    (folder / "ru/tokenize/tiny.pt").touch()  # never opened, since the tokens are given
    names = ["tokenize", *steps]
    russian = {name: {"tiny": {}} for name in names} | {"packages": {"default": dict.fromkeys(names, "tiny")}}
    (folder / "resources.json").write_text(json.dumps({"ru": russian | {"lang_name": "Russian"}}))


def train_spacy(folder):
    spacy.util.fix_random_seed(0)
    nlp = spacy.blank("ru")
    encoder = {"@architectures": "spacy.HashEmbedCNN.v2", "width": 32, "depth": 1, "embed_size": 500}
    encoder |= {"window_size": 1, "maxout_pieces": 2, "subword_features": True, "pretrained_vectors": None}
    nlp.add_pipe("morphologizer", config={"model": {"@architectures": "spacy.Tagger.v2", "tok2vec": encoder}})
    nlp.add_pipe("parser", config={"min_action_freq": 1, "model": {"tok2vec": encoder}})
    nlp.add_pipe("lemmatizer")
    examples = []
    for case in CASES:
        words, tree = list(case.segment.words), case.dependencies
        gold = Doc(
            nlp.vocab,
            words,
            pos=list(tree.upos),
            morphs=list(map(str, tree.feats)),
            heads=[(head or id) - 1 for id, head in enumerate(tree.heads, 1)],
            deps=[name.replace("root", "ROOT") for name in tree.deprels],
        )
        examples.append(Example(Doc(nlp.vocab, words), gold))
    optimizer = nlp.initialize(lambda: examples)
    optimizer.learn_rate = 0.01
    for _ in range(25):
        nlp.update(examples, sgd=optimizer)
    nlp.to_disk(folder)


if __name__ == "__main__":
    torch.set_num_threads(1)
    train_stanza(Path(sys.argv[1], "stanza"))
    train_spacy(Path(sys.argv[1], "spacy"))
