from jcky.cli import main

main()
