from morphdb.cli.main import main

main()
