from shoalwatch.cli import main

main()
