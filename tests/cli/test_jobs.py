def test_several_jobs_give_the_same_bytes(cli, texts, tmp_path):
    (tmp_path / "in.txt").write_text("\n".join(texts * 5), "utf-8")
    command = ("parse", "-i", tmp_path / "in.txt", "--split", "lines", "-f", "units")
    assert cli(*command, "--jobs", 3).stdout == cli(*command).stdout


def test_jobs_read_a_pipe(cli):
    assert cli("parse", "-j", 2, stdin="Кот спит.").stdout == cli("parse", "Кот спит.").stdout


def test_an_error_in_a_job_reaches_the_user(cli, tmp_path):
    assert "No such file" in cli("parse", "Кот.", "-j", 2, "--model", tmp_path / "absent", code=2).stderr
